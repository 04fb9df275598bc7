STRIDE = 128


def ballot_count_calls(candidates: int, seats: int, minimum: int, ballots: list[int]) -> list[int]:
    """Certainty is never lost, so bisect for each candidate, recounting from saved tallies."""
    saved = [[0] * (candidates + 1)]  # The extra last slot takes the blanks.
    for start in range(0, len(ballots), STRIDE):
        running = saved[-1][:]
        for ballot in ballots[start : start + STRIDE]:
            running[ballot] += 1
        saved.append(running)

    def certain(candidate: int, opened: int) -> bool:
        tally = saved[opened // STRIDE][:]
        for ballot in ballots[opened - opened % STRIDE : opened]:
            tally[ballot] += 1
        unopened = len(ballots) - opened
        own = tally[candidate]
        # The votes that each rival lacks to rank ahead; zero or less if it already does.
        lacking = sorted(
            own - tally[rival] + (rival > candidate)
            for rival in range(candidates)
            if rival != candidate
        )
        if own + unopened < minimum:
            return True
        if seats == candidates:
            return own >= minimum
        if lacking[seats - 1] + unopened <= 0:
            return True
        return own >= minimum and sum(gap for gap in lacking[:seats] if gap > 0) > unopened

    calls = []
    for candidate in range(candidates):
        low, high = 0, len(ballots)
        while low < high:
            middle = (low + high) // 2
            if certain(candidate, middle):
                high = middle
            else:
                low = middle + 1
        calls.append(low)
    return calls
