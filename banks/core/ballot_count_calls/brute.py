from itertools import combinations_with_replacement


def ballot_count_calls(candidates: int, seats: int, minimum: int, ballots: list[int]) -> list[int]:
    def elected(box: list[int]) -> set[int]:
        ranking = sorted(range(candidates), key=box.count, reverse=True)
        return {candidate for candidate in ranking[:seats] if box.count(candidate) >= minimum}

    actual = elected(ballots)
    calls = [len(ballots)] * candidates
    for opened in reversed(range(len(ballots))):
        doubtful: set[int] = set()
        for rest in combinations_with_replacement(range(-1, candidates), len(ballots) - opened):
            doubtful |= actual ^ elected(ballots[:opened] + list(rest))
        if len(doubtful) == candidates:
            break
        for candidate in set(range(candidates)) - doubtful:
            calls[candidate] = opened
    return calls
