def countback_elimination_order(
    candidates: int, ballots: list[list[int]], weights: list[int]
) -> list[int]:
    order: list[int] = []
    rounds = []
    while len(order) < candidates:
        tally = [0] * candidates
        for ballot, weight in zip(ballots, weights):
            live = [candidate for candidate in ballot if candidate not in order]
            if live:
                tally[live[0]] += weight
        rounds.append(tally)
        tied = [candidate for candidate in range(candidates) if candidate not in order]
        for past in reversed(rounds):
            lowest = min(past[candidate] for candidate in tied)
            tied = [candidate for candidate in tied if past[candidate] == lowest]
        order.append(max(tied))
    return order
