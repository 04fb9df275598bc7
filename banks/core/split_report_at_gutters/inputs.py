import re
from random import Random

Input = tuple[list[str], int]


def valid(lines: list[str], gap: int) -> bool:
    return (
        len(lines) <= 1000
        and all(re.fullmatch(r"[a-z0-9 -]{0,120}", line) for line in lines)
        and 1 <= gap <= 10
    )


def random_report(rng: Random, rows: int, columns: int) -> Input:
    layout = [(rng.randint(0, 4), rng.randint(1, 4)) for _ in range(columns)]
    lines = []
    for _ in range(rows):
        line = ""
        for margin, width in layout:
            alphabet = " " if rng.random() < 0.35 else "ab7-  "
            line += " " * margin + "".join(rng.choices(alphabet, k=width))
        odd = rng.random()
        if odd < 0.1:
            line = "".join(rng.choices("-- ", k=len(line)))
        elif odd < 0.17:
            line = " " * rng.randint(0, 2)
        lines.append(line.rstrip() if rng.random() < 0.7 else line)
    return lines, rng.randint(1, 3)


def small(rng: Random) -> Input:
    return random_report(rng, rng.randint(1, 7), rng.randint(1, 4))


def large(rng: Random) -> Input:
    return random_report(rng, 1000, 15)


def edge() -> list[Input]:
    return [
        ([], 1),
        ([""], 1),
        (["  b", "a"], 1),
        (["a b", "  -", "  c"], 1),
        (["a  b    c", "   d"], 3),
        (["a" + " " * 10 + "b" + " " * 9 + "c"], 10),
    ]
