from itertools import cycle, groupby


def interrupted_shaker_sort(runs: list[list[int]], pattern: str, swaps: int) -> list[list[int]]:
    row = [value for value, count in runs for _ in range(count)]
    for direction in cycle(pattern):
        if not swaps or row == sorted(row):
            break
        pairs = range(len(row) - 1)
        for i in pairs if direction == "R" else pairs[::-1]:
            if swaps and row[i] > row[i + 1]:
                row[i], row[i + 1] = row[i + 1], row[i]
                swaps -= 1
    return [[value, len(list(group))] for value, group in groupby(row)]
