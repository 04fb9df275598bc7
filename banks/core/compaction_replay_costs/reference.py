from bisect import bisect_left, bisect_right
from itertools import accumulate


def compaction_replay_costs(sizes: list[int], queries: list[list[int]]) -> list[int]:
    # A "run" is a bottom file of the replay from some start. It at least doubles whenever it
    # grows, so each start has few runs. Above a run goes on the replay from the run's end.
    count = len(sizes)
    offset = [0, *accumulate(sizes)]
    # Run 0 is a sentinel. A start's runs are numbered from begin[start] up to stop[start].
    ends, costs = [offset[-1] + 1], [0]
    # A run's parent is the largest run that ever lies directly on it without merging.
    parents, chain_costs = [0], [0]
    begin, stop = [0] * (count + 1), [0] * (count + 1)
    for start in reversed(range(count)):
        begin[start] = len(ends)
        after, cost = start + 1, 0
        position_of_end = offset[after]
        while True:
            size = position_of_end - offset[start]
            eaten = bisect_left(ends, position_of_end + size, begin[after], stop[after])
            parent = eaten - 1 if eaten > begin[after] else 0
            ends.append(position_of_end)
            costs.append(cost)
            parents.append(parent)
            chain_costs.append(cost + chain_costs[parent])
            if eaten == stop[after]:
                break
            position_of_end = ends[eaten]
            after = bisect_left(offset, position_of_end)
            cost += costs[eaten] + position_of_end - offset[start]
        stop[start] = len(ends)

    # Follow parents while they fit in the query, compressing paths as the limit rises. Where a
    # parent does not fit, the actual next file is under half the size, so that seldom happens.
    totals = [0] * len(queries)
    for index in sorted(range(len(queries)), key=lambda i: queries[i][1]):
        start, last = queries[index]
        limit = offset[last + 1]
        while start <= last:
            bottom = top = bisect_right(ends, limit, begin[start], stop[start]) - 1
            while ends[parents[top]] <= limit:
                top = parents[top]
            totals[index] += chain_costs[bottom] - chain_costs[top] + costs[top]
            while bottom != top:
                parents[bottom], bottom = top, parents[bottom]
            start = bisect_left(offset, ends[top])
    return totals
