"""Mark the numbers above a threshold, and let h(x) count the marks before index x.

Sorting a block sets h(middle) = max(h(start), h(end) - half). Unrolled over the rounds, h at a
cut is a maximum over a window of the first h, reached at its ends or where a marked run ends.
The row is padded with unmarked numbers on the left and marked ones on the right.
"""

from bisect import bisect_right
from itertools import accumulate


def staggered_block_sort(runs: list[list[int]], half: int, queries: list[list[int]]) -> list[int]:
    starts = [0, *accumulate(count for _, count in runs)]
    values = sorted({value for value, _ in runs})
    tables = []
    for threshold in values:
        marked = [value > threshold for value, _ in runs] + [True]
        before = [0, *accumulate(run[1] * mark for run, mark in zip(runs, marked))]
        peaks = [starts[i + 1] for i in range(len(runs)) if marked[i] and not marked[i + 1]]
        tables.append((marked, before, peaks))

    def marks_before(level: int, cut: int, rounds: int) -> int:
        marked, before, peaks = tables[level]
        origin = cut - rounds * half
        steps = {0, rounds}
        for peak in peaks:
            step = (peak - origin) // (2 * half)
            if 0 <= step < rounds:
                steps.update((step, step + 1))
        best = 0
        for step in steps:
            index = max(0, origin + 2 * half * step)
            run = bisect_right(starts, index) - 1
            best = max(best, before[run] + marked[run] * (index - starts[run]) - step * half)
        return best

    def value_at(rounds: int, index: int) -> int:
        if not rounds:
            return runs[bisect_right(starts, index) - 1][0]
        earlier = rounds - 1
        start = index - (index - earlier * half) % (2 * half)
        end = start + 2 * half
        low, high = 0, len(values) - 1
        while low < high:
            level = (low + high) // 2
            marks = marks_before(level, end, earlier) - marks_before(level, start, earlier)
            if index >= end - marks:
                low = level + 1
            else:
                high = level
        return values[low]

    return [value_at(rounds, index) for rounds, index in queries]
