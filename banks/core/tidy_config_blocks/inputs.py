import re
from random import Random

Input = tuple[list[str]]


def valid(lines: list[str]) -> bool:
    return len(lines) <= 1000 and all(
        len(line) <= 40 and re.fullmatch("|(#|[A-Za-z]+=)[ -~]*", line) for line in lines
    )


def random_file(rng: Random, count: int, blanks: float) -> Input:
    lines = []
    for _ in range(count):
        setting = (
            rng.choice(["a", "A", "ab", "B", "b", "Z"]) + "=" + rng.choice(["", "1", "2", "x=#"])
        )
        lines += rng.choices(["", rng.choice(["#", "# note", "#a=1"]), setting], [blanks, 3, 6])
    return (lines,)


def small(rng: Random) -> Input:
    return random_file(rng, rng.randint(0, 12), 1.5)


def large(rng: Random) -> Input:
    return random_file(rng, 1000, rng.choice([0, 0.3]))


def edge() -> list[Input]:
    return [
        ([],),
        ([""],),
        (["#b", "#a"],),
        (["", "", "b=", "a=", ""],),
        (["#", "", "b=1", "#y", "#x", "a=1"],),
    ]
