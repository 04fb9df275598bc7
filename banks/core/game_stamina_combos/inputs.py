from random import Random

Input = tuple[int, int]


def valid(length: int, stamina: int) -> bool:
    return 1 <= length <= 7 and 0 <= stamina <= 20


def small(rng: Random) -> Input:
    return rng.randint(1, 6), rng.randint(0, 20)


def large(rng: Random) -> Input:
    return 7, rng.randint(2, 14)


def edge() -> list[Input]:
    return [(1, 0), (1, 1), (1, 2), (2, 0), (7, 0), (7, 1), (7, 20)]
