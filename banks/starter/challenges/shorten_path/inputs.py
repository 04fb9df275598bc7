"""Makes the inputs on which a program is compared with the reference. Each is a tuple."""

import re
from random import Random

Input = tuple[list[str], int]


def valid(parts: list[str], width: int) -> bool:
    are_names = all(re.fullmatch("[a-z]{1,20}", part) for part in parts)
    return are_names and 1 <= len(parts) <= 1000 and 1 <= width <= 10_000


def names(rng: Random, count: int, longest: int) -> list[str]:
    return ["".join(rng.choices("abc", k=rng.randint(1, longest))) for _ in range(count)]


def small(rng: Random) -> Input:
    return names(rng, rng.randint(1, 5), 4), rng.randint(1, 16)


def large(rng: Random) -> Input:
    return names(rng, 1000, 20), rng.randint(1, 10_000)


def edge() -> list[Input]:
    return [(["alone"], 1), (["ab", "c"], 4), (["ab", "c"], 3)]
