from collections import deque


def earliest_starts(values: list[int], width: int, longest: int) -> list[int]:
    """For each value, the earliest start of a block that ends with it and fits this width."""
    lows: deque[int] = deque()
    highs: deque[int] = deque()
    starts = []
    start = 0
    for index, value in enumerate(values):
        while lows and lows[-1] > value:
            lows.pop()
        while highs and highs[-1] < value:
            highs.pop()
        lows.append(value)
        highs.append(value)
        while (highs[0] - lows[0]) >> width or index - start >= longest:
            if lows[0] == values[start]:
                lows.popleft()
            if highs[0] == values[start]:
                highs.popleft()
            start += 1
        starts.append(start)
    return starts


def packed_column_size(values: list[int], header: int, longest: int) -> int:
    # For each width, keep a sliding minimum of 8 * size(start) - start * width.
    # Rounding up keeps order, so the start that is best in bits is best in bytes too.
    lanes: list[tuple[int, list[int], deque[tuple[int, int]]]] = [
        (width, earliest_starts(values, width, longest), deque()) for width in range(11)
    ]
    size = 0
    for index in range(len(values)):
        options = []
        for width, starts, window in lanes:
            key = 8 * size - index * width
            while window and window[-1][0] >= key:
                window.pop()
            window.append((key, index))
            while window[0][1] < starts[index]:
                window.popleft()
            options.append(window[0][0] + (index + 1) * width)
        size = header + (min(options) + 7) // 8
    return size
