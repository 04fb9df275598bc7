from fractions import Fraction


def capped_tender_allotment(supply: int, cap: int, bids: list[list[int]]) -> list[int]:
    got = [0] * len(bids)
    for level in sorted({bid[1] for bid in bids})[::-1]:
        left = supply - sum(got)
        standing: dict[int, int] = {}
        for i, (bidder, price, quantity, minimum) in enumerate(bids):
            own = [j for j in range(len(bids)) if bids[j][0] == bidder]
            request = min(quantity, cap - sum(got[j] + standing.get(j, 0) for j in own))
            if price == level and request >= minimum:
                standing[i] = request
        aside: list[tuple[int, int]] = []
        while True:
            demand = sum(standing.values())
            shares = {i: Fraction(request * left, demand) for i, request in standing.items()}
            short = [i for i in standing if shares[i] < bids[i][3]]
            if demand <= left or not short:
                break
            smallest = min(standing[i] for i in short)
            leaving = max(i for i in short if standing[i] == smallest)
            aside.insert(0, (leaving, standing.pop(leaving)))
        if demand > left:
            for i in standing:
                got[i] = int(shares[i])
            while sum(got) < supply:
                got[-max((shares[i] - got[i], standing[i], -i) for i in standing)[2]] += 1
        else:
            for i, request in [*standing.items(), *aside]:
                offer = min(request, supply - sum(got))
                got[i] = offer if offer >= bids[i][3] else 0
    return got
