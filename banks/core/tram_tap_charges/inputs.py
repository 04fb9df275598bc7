from random import Random

Input = tuple[list[list[int]], int, int, int]


def valid(taps: list[list[int]], rate: int, cap: int, penalty: int) -> bool:
    return (
        len(taps) <= 1000
        and all(
            len(tap) == 3 and 0 <= tap[0] <= 10**6 and 1 <= tap[1] <= 9 and tap[2] in (0, 1)
            for tap in taps
        )
        and all(before[0] <= after[0] for before, after in zip(taps, taps[1:]))
        and all(0 <= value <= 10_000 for value in (rate, cap, penalty))
    )


def random_taps(rng: Random, count: int, zones: int) -> list[list[int]]:
    taps = []
    minute, zone, direction = rng.choice([0, 1350, 1395, 1425, 1439]), 1, 1
    for _ in range(count):
        if rng.random() < 0.1:
            direction = 1 - direction
        if rng.random() < (0.15 if direction else 0.6):
            zone = rng.randint(1, zones)
        minute += rng.choice([0, 0, 1, 15, 15, 16] if direction else [0, 2, 2, 3, 15, 30, 45, 60])
        taps.append([minute, zone, direction])
        direction = 1 - direction
    return taps


def small(rng: Random) -> Input:
    taps = random_taps(rng, rng.randint(2, 16), rng.choice([2, 4, 9]))
    return taps, rng.randint(1, 3), rng.choice([4, 7, 12, 100]), rng.choice([0, 5, 11])


def large(rng: Random) -> Input:
    return random_taps(rng, 1000, 9), rng.randint(100, 300), 10_000, rng.randint(0, 10_000)


def edge() -> list[Input]:
    return [
        ([], 0, 0, 0),
        ([[0, 1, 0]], 1, 1, 9),
        ([[0, 1, 1], [0, 9, 0]], 10_000, 0, 1),
        ([[0, 1, 1], [70, 2, 0], [85, 2, 1], [90, 1, 0]], 1, 99, 9),
        ([[0, 1, 1], [70, 2, 0], [85, 2, 1], [91, 1, 0]], 1, 99, 9),
        ([[0, 1, 1], [5, 2, 0], [15, 2, 1], [16, 2, 0], [25, 2, 1], [30, 1, 0]], 1, 99, 9),
        ([[0, 1, 1], [5, 2, 0], [6, 7, 1], [7, 7, 0], [8, 2, 1], [30, 1, 0]], 1, 99, 9),
    ]
