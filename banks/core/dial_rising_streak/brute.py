from bisect import bisect_left


def dial_rising_streak(size: int, start: int, step: int, count: int) -> int:
    # lowest_end[k] is the lowest reading that ends k + 1 increasing readings so far.
    lowest_end: list[int] = []
    for i in range(count):
        reading = (start + i * step) % size
        length = bisect_left(lowest_end, reading)
        lowest_end[length : length + 1] = [reading]
    return len(lowest_end)
