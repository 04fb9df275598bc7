def two_clock_buffer(
    capacity: int, clocks: list[list[int]], amounts: list[list[int]], ticks: int, limits: list[int]
) -> list[int]:
    if any(first >= period for first, period in clocks) or [] in amounts:
        raise ValueError
    level = dropped = missed = 0
    for tick in range(ticks):
        for (first, period), cycle in zip(clocks, amounts):
            if tick % period == first:
                level += cycle[tick // period % len(cycle)]
                if level > capacity:
                    dropped += level - capacity
                    level = capacity
                if level < 0:
                    missed -= level
                    level = 0
                if dropped > limits[0]:
                    raise OverflowError
                if missed > limits[1]:
                    raise EOFError
    return [level, dropped, missed]
