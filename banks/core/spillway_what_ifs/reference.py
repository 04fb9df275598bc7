from bisect import bisect_left
from itertools import accumulate


def first_days_out_of_band(height: list[int], queries: list[list[int]]) -> list[tuple[int, int]]:
    """For each query, the time by which it has forgotten its start, and its spill until then.

    Once the running total has ranged over more than the capacity, every reservoir of that
    capacity is full, or every one is empty, whatever its past.
    """
    lows, highs = [height], [height]
    while 2 ** len(lows) <= len(height):
        half = 2 ** (len(lows) - 1)
        lows.append([a if a < b else b for a, b in zip(lows[-1], lows[-1][half:])])
        highs.append([a if a > b else b for a, b in zip(highs[-1], highs[-1][half:])])
    tables = [(1 << k, lows[k], highs[k]) for k in reversed(range(len(lows)))]
    found = []
    for first, last, capacity, level in queries:
        low = high = height[first]
        time = first + 1
        for width, row_low, row_high in tables:
            if time + width <= last + 2:
                new_low = row_low[time] if row_low[time] < low else low
                new_high = row_high[time] if row_high[time] > high else high
                if new_high - new_low <= capacity:
                    low, high, time = new_low, new_high, time + width
        floor = height[first] - level
        if time <= last + 1 and height[time] > high:
            high, floor = height[time], min(floor, low)
        found.append((min(time, last + 1), max(0, high - floor - capacity)))
    return found


def spillway_what_ifs(changes: list[int], queries: list[list[int]]) -> list[int]:
    # The rises of the running total pair up into nested swings, whatever the capacity. A
    # reservoir that starts empty on day 0 spills the part of each swing above its capacity.
    height = [0, *accumulate(changes)]
    spilled = []
    readings: list[list[tuple[int, int]]] = [[] for _ in height]
    for index, (time, early) in enumerate(first_days_out_of_band(height, queries)):
        spilled.append(early)
        if time <= queries[index][1]:
            readings[time].append((index, -1))
            readings[queries[index][1] + 1].append((index, 1))

    # Fenwick trees over the capacities: the number and the sum of the swings above each.
    capacities = sorted({query[2] for query in queries})
    counts = [0] * (len(capacities) + 1)
    sums = counts[:]

    def record(swing: int, sign: int) -> None:
        node = bisect_left(capacities, swing)
        swing *= sign
        while node:
            counts[node] += sign
            sums[node] += swing
            node &= node - 1

    swings: list[tuple[int, int]] = []
    for time in range(1, len(height)):
        low, now = height[time - 1], height[time]
        if now > low:
            while swings and swings[-1][1] <= now:
                outer_low, outer_high = swings.pop()
                record(outer_high - outer_low, -1)
                record(outer_high - low, 1)
                low = outer_low
            swings.append((low, now))
            record(now - low, 1)
        while swings and swings[-1][0] >= now:
            swings.pop()
        for index, sign in readings[time]:
            capacity = queries[index][2]
            node = bisect_left(capacities, capacity) + 1
            while node < len(counts):
                spilled[index] += sign * (sums[node] - counts[node] * capacity)
                node += node & -node
    return spilled
