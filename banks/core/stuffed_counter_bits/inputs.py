from random import Random

Input = tuple[int, int, int, int]


def valid(width: int, first: int, last: int, run: int) -> bool:
    return 1 <= width <= 44 and 0 <= first <= last < 2**width and 1 <= run <= 100


def small(rng: Random) -> Input:
    width = rng.randint(1, rng.choice([6, 10, 10, 44]))
    top = 2**width - 1
    last = rng.choice([top, rng.randint(0, top), rng.randint(0, top) | rng.randint(0, top)])
    first = rng.randint(max(0, last - rng.choice([3, 40, 300])), last)
    return width, first, last, rng.randint(1, rng.choice([3, 5, 2 * width]))


def large(rng: Random) -> Input:
    width = rng.randint(42, 44)
    last = rng.choice([2**width - 1, rng.randrange(3 * 2 ** (width - 2), 2**width)])
    return width, rng.randrange(2 ** (width - 1)), last, rng.randint(2, rng.choice([6, 30]))


def edge() -> list[Input]:
    top = 2**44 - 1
    return [
        (1, 0, 0, 1),
        (1, 0, 1, 1),
        (1, 1, 1, 2),
        (44, top, top, 44),
        (44, top - 3, top, 45),
        (44, top - 3, top, 100),
        (6, 0, 63, 7),
        (44, 0, top, 1),
    ]
