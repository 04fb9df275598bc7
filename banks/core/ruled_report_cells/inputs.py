import re
from random import Random

Input = tuple[str, list[str]]


def valid(ruler: str, rows: list[str]) -> bool:
    return len(rows) <= 500 and all(re.fullmatch("[ -~]{0,80}", text) for text in [ruler, *rows])


def random_report(rng: Random, width: int, height: int, stray: float) -> Input:
    ruler = "".join(rng.choices("-- ", k=width))
    rows = []
    for _ in range(height):
        marks = (ruler + "  ")[: min(80, rng.choice([width, width + 2, rng.randint(0, width)]))]
        rows.append(
            "".join(
                rng.choice("ab-  ") if mark == "-" or rng.random() < stray else " "
                for mark in marks
            )
        )
    return ruler, rows


def small(rng: Random) -> Input:
    ruler, rows = random_report(
        rng, rng.randint(2, 9), rng.randint(1, 4), rng.choice([0, 0.6, 0.6])
    )
    if rng.random() < 0.06:
        ruler = ruler[:1] + rng.choice("=+x") + ruler[2:]
    return ruler, rows


def large(rng: Random) -> Input:
    return random_report(rng, 80, 500, 0)


def edge() -> list[Input]:
    return [
        ("", []),
        ("  ", ["abc"]),
        ("-", []),
        ("-=", []),
        ("- ", ["ab"]),
        (" -", ["ab"]),
        ("- -", ["abcd"]),
        ("- -", ["abc", "a cd"]),
        ("----", ["a  b"]),
    ]
