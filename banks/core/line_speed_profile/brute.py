def line_speed_profile(
    length: int, train: int, top: int, rise: int, fall: int, limits: list[list[int]]
) -> list[int]:
    speeds = [
        min([top] + [speed for start, end, speed in limits if start <= p and p - train <= end])
        for p in range(length + 1)
    ]
    speeds[0] = speeds[length] = 0
    while True:
        earlier = speeds[:]
        for p in range(1, length):
            speeds[p] = min(speeds[p], earlier[p - 1] + rise, earlier[p + 1] + fall)
        if speeds == earlier:
            return [sum(speeds), max(speeds)]
