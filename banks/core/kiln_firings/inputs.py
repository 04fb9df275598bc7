from random import Random

Input = tuple[list[int], int, int]


def valid(readings: list[int], ignite: int, cool: int) -> bool:
    return (
        len(readings) <= 100_000
        and all(0 <= reading <= 1400 for reading in readings)
        and 0 <= cool <= ignite <= 1400
    )


def random_log(rng: Random, length: int, top: int) -> Input:
    cool, ignite = sorted(rng.randint(0, top) for _ in range(2))
    return [rng.randint(0, top) for _ in range(length)], ignite, cool


def small(rng: Random) -> Input:
    return random_log(rng, rng.randint(0, 12), rng.choice([2, 5, 1400]))


def large(rng: Random) -> Input:
    if rng.random() < 0.5:
        return [rng.randint(900, 1400) for _ in range(99_999)] + [0], 900, 600
    return random_log(rng, 100_000, 1400)


def edge() -> list[Input]:
    return [([], 0, 0), ([0, 0], 0, 0), ([1400, 1399], 1400, 1400), ([9, 3, 2], 9, 3)]
