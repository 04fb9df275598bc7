from bisect import bisect_left


def copied_genome_tallies(
    seed: str, copies: list[list[int]], windows: list[list[int]]
) -> list[list[int]]:
    """The tally of a prefix follows from one shorter prefix and tallies kept for each copy."""
    seed_tallies = [[seed.count(base, 0, end) for base in "ACGT"] for end in range(len(seed) + 1)]
    starts: list[int] = []
    at_start: list[list[int]] = []
    at_source: list[list[int]] = []

    def tally(end: int) -> list[int]:
        if end <= len(seed):
            return seed_tallies[end]
        index = bisect_left(starts, end) - 1
        source, _, direction = copies[index]
        taken = end - starts[index]
        before, origin = at_start[index], at_source[index]
        if direction == 1:
            laps, rest = divmod(taken, starts[index] - source)
            inner = tally(source + rest)
            return [b + laps * (b - o) + i - o for b, o, i in zip(before, origin, inner)]
        inner = tally(source + 1 - taken)
        return [before[base] + origin[3 - base] - inner[3 - base] for base in range(4)]

    size = len(seed)
    for source, length, direction in copies:
        at_start.append(tally(size))
        at_source.append(tally(source if direction == 1 else source + 1))
        starts.append(size)
        size += length
    return [[high - low for low, high in zip(tally(start), tally(end))] for start, end in windows]
