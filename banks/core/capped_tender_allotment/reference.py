from collections import defaultdict


def allot(left: int, requests: dict[int, int], minimums: list[int]) -> dict[int, int]:
    """Shares only grow as bids leave, so a bid that is not short now never will be."""
    demand = sum(requests.values())
    standing = []
    aside = []
    for bid in sorted(requests, key=lambda bid: (requests[bid], -bid)):
        if demand > left and requests[bid] * left < minimums[bid] * demand:
            aside.append(bid)
            demand -= requests[bid]
        else:
            standing.append(bid)
    if demand > left:
        given = {bid: requests[bid] * left // demand for bid in standing}
        standing.sort(key=lambda bid: (-(requests[bid] * left % demand), -requests[bid], bid))
        for bid in standing[: left - sum(given.values())]:
            given[bid] += 1
        return given
    given = {bid: requests[bid] for bid in standing}
    left -= demand
    for bid in reversed(aside):
        if left >= minimums[bid]:
            given[bid] = min(left, requests[bid])
            left -= given[bid]
    return given


def capped_tender_allotment(supply: int, cap: int, bids: list[list[int]]) -> list[int]:
    levels = defaultdict(list)
    for index, bid in enumerate(bids):
        levels[bid[1]].append(index)
    minimums = [bid[3] for bid in bids]
    used: dict[int, int] = defaultdict(int)
    result = [0] * len(bids)
    for price in sorted(levels, reverse=True):
        requests = {}
        for index in levels[price]:
            bidder, _, quantity, minimum = bids[index]
            request = min(quantity, cap - used[bidder])
            if request >= minimum:
                requests[index] = request
                used[bidder] += request
        given = allot(supply, requests, minimums)
        for index, request in requests.items():
            result[index] = given.get(index, 0)
            used[bids[index][0]] -= request - result[index]
            supply -= result[index]
    return result
