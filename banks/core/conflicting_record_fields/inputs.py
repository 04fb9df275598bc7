import re
from random import Random

Input = tuple[list[str], list[list[str]]]

NAMES = ["id", "year", "shelf", "title", "a", "ab", "b", "pages", "town", "zone"]


def valid(header: list[str], rows: list[list[str]]) -> bool:
    return (
        1 <= len(set(header)) == len(header) <= 10
        and all(re.fullmatch("[a-z]{1,8}", name) for name in header)
        and len(rows) <= 1000
        and all(len(row) == len(header) for row in rows)
        and all(re.fullmatch("[a-z0-9]{0,8}", cell) for row in rows for cell in row)
    )


def random_table(rng: Random, height: int, width: int, keys: list[str]) -> Input:
    rows = [
        [rng.choice(keys), *rng.choices(["", "", "0", "1", "01"], k=width - 1)]
        for _ in range(height)
    ]
    return rng.sample(NAMES, width), rows


def small(rng: Random) -> Input:
    return random_table(rng, rng.randint(2, 9), rng.randint(2, 4), ["", "a", "a", "b", "0"])


def large(rng: Random) -> Input:
    return random_table(rng, 1000, 10, ["", *(f"k{i}" for i in range(300))])


def edge() -> list[Input]:
    return [
        (["id"], []),
        (["id"], [["a"], ["a"]]),
        (["id", "v"], [["a", "1"], ["a", ""], ["a", "2"]]),
    ]
