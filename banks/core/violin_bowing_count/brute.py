from itertools import combinations


def violin_bowing_count(lengths: list[int], accents: list[bool], bow: int) -> int:
    count = 0
    for changes in range(len(lengths)):
        for cuts in combinations(range(1, len(lengths)), changes):
            starts = [0, *cuts]
            fits = all(sum(lengths[a:b]) <= bow for a, b in zip(starts, [*cuts, len(lengths)]))
            if fits and all(i in starts[::2] for i, accent in enumerate(accents) if accent):
                count += 1
    return count % 1_000_000_007
