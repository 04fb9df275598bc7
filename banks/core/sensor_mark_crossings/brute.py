def sensor_mark_crossings(readings: list[int], marks: list[int]) -> list[int]:
    # Record every level that each rise covers, letting earlier rises overwrite later ones.
    reached = {}
    for i in range(len(readings) - 1, 0, -1):
        for level in range(readings[i - 1] + 1, readings[i] + 1):
            reached[level] = i
    return [reached.get(mark, -1) for mark in marks]
