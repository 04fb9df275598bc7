def shaker_pass_swaps(values: list[int], passes: str) -> list[int]:
    row = list(values)
    counts = []
    for kind in passes:
        positions = list(range(len(row) - 1))
        swaps = 0
        for i in positions if kind == "R" else positions[::-1]:
            if row[i] > row[i + 1]:
                row[i], row[i + 1] = row[i + 1], row[i]
                swaps += 1
        counts.append(swaps)
    return counts
