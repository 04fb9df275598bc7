from random import Random

Input = tuple[int, int]


def valid(size: int, limit: int) -> bool:
    return 1 <= size <= 1000 and 1 <= limit <= 1000


def small(rng: Random) -> Input:
    return rng.randint(1, 50), rng.randint(1, 9)


def large(rng: Random) -> Input:
    return rng.randint(900, 1000), rng.choice([1, 2, 3, 10, 100])


def edge() -> list[Input]:
    return [(1, 1), (2, 1), (3, 2), (4, 3), (1, 1000), (1000, 1000), (1000, 999)]
