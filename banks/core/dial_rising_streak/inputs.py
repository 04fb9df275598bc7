from math import gcd
from random import Random

Input = tuple[int, int, int, int]


def valid(size: int, start: int, step: int, count: int) -> bool:
    return (
        2 <= size <= 10**15
        and 0 <= start < size
        and 1 <= count <= size
        and 1 <= step < size
        and gcd(step, size) == 1
    )


def random_dial(rng: Random, top: int, quotients: list[int]) -> Input:
    """Build step / size from a continued fraction, whose terms decide the shape of the lattice."""
    size, step = rng.randint(2, 4), 1
    for _ in range(200):
        quotient = rng.randint(1, rng.choice(quotients))
        if size * quotient + step <= top:
            size, step = size * quotient + step, size
    count = rng.randint(max(1, size // rng.choice([1, 2, 2, 4, 50])), size)
    return size, rng.randrange(size), step, count


def small(rng: Random) -> Input:
    return random_dial(rng, rng.choice([12, 100, 1000, 5000, 5000]), [2, 6, 20, 60])


def large(rng: Random) -> Input:
    return random_dial(rng, 10**15, rng.choice([[3], [30], [5, 3000], [10**5]]))


def edge() -> list[Input]:
    return [
        (2, 0, 1, 1),
        (2, 1, 1, 2),
        (2, 0, 1, 2),
        (9, 4, 1, 9),
        (9, 4, 8, 9),
        (10**15, 5, 7, 3),
    ] + [
        (10**15, 4 * 10**14, 1, 10**15),
        (10**15, 4 * 10**14, 10**15 - 1, 10**15),
        (10**15 - 1, 123_456_789_012_345, 5 * 10**14, 9 * 10**14),
        (9 * 10**14 + 1, 444_444_444_444_444, 3 * 10**7, 7 * 10**14 + 12_345_678),
    ]
