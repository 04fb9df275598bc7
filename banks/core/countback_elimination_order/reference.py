from heapq import heapify, heappop, heappush


def countback_elimination_order(
    candidates: int, ballots: list[list[int]], weights: list[int]
) -> list[int]:
    """Tallies only rise, so of two equal ones, the one reached later was lower more recently.

    Candidates that reach a tally in the same round keep their order from the round before.
    """
    gone = [False] * candidates
    piles: list[list[int]] = [[] for _ in range(candidates)]
    preferences = [iter(ballot) for ballot in ballots]

    def hand_on(pile: list[int]) -> dict[int, int]:
        gains: dict[int, int] = {}
        for ballot in pile:
            for candidate in preferences[ballot]:
                if not gone[candidate]:
                    piles[candidate].append(ballot)
                    gains[candidate] = gains.get(candidate, 0) + weights[ballot]
                    break
        return gains

    first = hand_on(list(range(len(ballots))))
    keys = [(first.get(candidate, 0), -candidate, candidate) for candidate in range(candidates)]
    heap = keys[:]
    heapify(heap)
    stamp = -candidates
    order = []
    while heap:
        key = heappop(heap)
        loser = key[2]
        if key is not keys[loser]:
            continue
        order.append(loser)
        gone[loser] = True
        gains = hand_on(piles[loser])
        for candidate in sorted(gains, key=keys.__getitem__, reverse=True):
            stamp -= 1
            keys[candidate] = (keys[candidate][0] + gains[candidate], stamp, candidate)
            heappush(heap, keys[candidate])
    return order
