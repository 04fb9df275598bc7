import re
from random import Random

Input = tuple[list[str], list[str]]

STEPS = [mark + name for mark in ("", "^") for name in ("trim", "fill", "ditto", "pack")]
CELLS = ["", "", "", " ", "a", "a", "a", " a", "b ", "b", "a b"]


def valid(cells: list[str], steps: list[str]) -> bool:
    return (
        len(cells) <= 1000
        and all(re.fullmatch("[a-z ]{0,10}", cell) for cell in cells)
        and len(steps) <= 20
        and all(step in STEPS for step in steps)
    )


def small(rng: Random) -> Input:
    return rng.choices(CELLS, k=rng.randint(0, 9)), rng.choices(STEPS, k=rng.randint(1, 4))


def large(rng: Random) -> Input:
    return rng.choices(CELLS, k=1000), rng.choices(STEPS, k=rng.choice([3, 20]))


def edge() -> list[Input]:
    return [
        ([], STEPS),
        ([" a "], []),
        (["a"] * 4, ["ditto"]),
        (["", "a", ""], ["^fill"]),
        (["  barley  "], ["^trim"]),
    ]
