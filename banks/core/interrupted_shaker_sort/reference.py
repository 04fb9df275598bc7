"""Rightward and leftward passes commute, and k passes one way act as a heap of k items that
the row streams through. Every swap removes one inversion, so bisection finds the last pass.
"""

from heapq import heappop, heappush

Runs = list[list[int]]


def mirrored(runs: Runs) -> Runs:
    return [[-value, count] for value, count in reversed(runs)]


def append(runs: Runs, value: int, count: int) -> None:
    if runs and runs[-1][0] == value:
        runs[-1][1] += count
    elif count:
        runs.append([value, count])


def rightward(runs: Runs, passes: int) -> Runs:
    result: Runs = []
    heap: Runs = []
    held = 0
    for value, count in runs:
        heappush(heap, [value, count])
        held += count
        while held > passes:
            taken = min(heap[0][1], held - passes)
            append(result, heap[0][0], taken)
            held -= taken
            heap[0][1] -= taken
            if not heap[0][1]:
                heappop(heap)
    for value, count in sorted(heap):
        append(result, value, count)
    return result


def partial_rightward(runs: Runs, swaps: int) -> Runs:
    result: Runs = []
    carried = runs[0][0]
    for value, count in [[carried, runs[0][1] - 1], *runs[1:]]:
        if value < carried:
            passed = min(swaps, count)
            swaps -= passed
            append(result, value, passed)
            count -= passed
        if count:
            append(result, carried, 1)
            append(result, value, count - 1)
            carried = value
    append(result, carried, 1)
    return result


def interrupted_shaker_sort(runs: list[list[int]], pattern: str, swaps: int) -> list[list[int]]:
    if not runs:
        return []
    ranks = {value: i + 1 for i, value in enumerate(sorted({v for v, _ in runs}, reverse=True))}

    def inversions(row: Runs) -> int:
        tree = [0] * (len(ranks) + 1)
        total = 0
        for value, count in row:
            index = ranks[value] - 1
            while index:
                total += tree[index] * count
                index &= index - 1
            index = ranks[value]
            while index < len(tree):
                tree[index] += count
                index += index & -index
        return total

    def after(passes: int) -> Runs:
        laps, extra = divmod(passes, len(pattern))
        right = laps * pattern.count("R") + pattern[:extra].count("R")
        return mirrored(rightward(mirrored(rightward(runs, right)), passes - right))

    left_over = inversions(runs) - swaps
    low, high = 0, sum(count for _, count in runs)
    while low < high:
        middle = (low + high + 1) // 2
        if inversions(after(middle)) >= left_over:
            low = middle
        else:
            high = middle - 1
    row = after(low)
    swaps = inversions(row) - left_over
    if pattern[low % len(pattern)] == "R":
        return partial_rightward(row, swaps)
    return mirrored(partial_rightward(mirrored(row), swaps))
