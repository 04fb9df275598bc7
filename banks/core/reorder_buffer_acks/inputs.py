from random import Random

Input = tuple[list[list[int]], int]


def valid(segments: list[list[int]], capacity: int) -> bool:
    return (
        len(segments) <= 30_000
        and all(len(row) == 2 and 0 <= row[0] < row[1] <= 10**9 for row in segments)
        and 0 <= capacity <= 10**9
    )


def small(rng: Random) -> Input:
    span = rng.choice([8, 16, 30])
    segments = []
    for _ in range(rng.randint(2, 30)):
        start = 0 if rng.random() < 0.08 else rng.randint(0, span)
        segments.append([start, start + rng.choice([1, 1, 1, 2, 2, 3, 6])])
    return segments, rng.randint(0, span * 2 // 3)


def large(rng: Random) -> Input:
    if rng.random() < 0.4:
        # One high block of many segments loses its freshest bytes to each new low block.
        segments = [[10**8 + 1000 * i, 10**8 + 1000 * (i + 1)] for i in range(12_000)]
        for slot in rng.sample(range(1, 18_000), 17_990):
            segments.append([slot * 2000, slot * 2000 + rng.randint(1, 1200)])
        return [*segments, [0, 10**7]], 12_000_000
    segments = []
    for index in range(30_000):
        start = rng.randint(1, 10**9 - 10**4)
        segments.append([start, start + rng.randint(1, 10**4)])
        if index % 1000 == 999:
            segments[-1] = [0, index * 1000]
    return segments, rng.choice([8 * 10**7, 11 * 10**7, 10**9])


def edge() -> list[Input]:
    return [
        ([], 0),
        ([[0, 9]], 0),
        ([[1, 9], [0, 1]], 3),
        ([[10**9 - 1, 10**9], [1, 2]], 10**9),
        ([[2, 3], [4, 5], [6, 7], [8, 9], [10, 11], [7, 10], [0, 2]], 9),
        ([[9, 11], [5, 6], [11, 12], [2, 3], [0, 2], [11, 12], [7, 8]], 4),
    ]
