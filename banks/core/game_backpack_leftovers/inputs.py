import re
from random import Random

Input = tuple[list[str], int, int]


def valid(items: list[str], slots: int, stack: int) -> bool:
    return (
        len(items) <= 1000
        and all(re.fullmatch(r"[a-z]{1,10}", item) for item in items)
        and 0 <= slots <= 100
        and 1 <= stack <= 100
    )


def small(rng: Random) -> Input:
    return (
        rng.choices(["ore", "gem", "key", "map"], k=rng.randint(0, 10)),
        rng.randint(0, 4),
        rng.randint(1, 3),
    )


def large(rng: Random) -> Input:
    return (
        ["".join(rng.choices("abcde", k=3)) for _ in range(1000)],
        rng.randint(50, 100),
        rng.randint(1, 10),
    )


def edge() -> list[Input]:
    return [([], 0, 1), (["a", "a"], 0, 2), (["a", "b", "a"], 1, 2), (["a"] * 101, 100, 100)]
