import re
from random import Random

Input = tuple[str]

PIECES = ["a", "La", " ", "oh ", "sing", "[C]", "[G7]", "[Am7]"]


def valid(source: str) -> bool:
    return len(source) <= 1000 and bool(re.fullmatch(r"([A-Za-z ]|\[[A-Za-z0-9]{1,6}\])*", source))


def small(rng: Random) -> Input:
    return ("".join(rng.choices(PIECES, k=rng.randint(0, 9))),)


def large(rng: Random) -> Input:
    return ("".join(rng.choices(PIECES, k=200)),)


def edge() -> list[Input]:
    return [("",), ("  ",), ("[C]",), ("[C][D]",), ("[C]a[D]b",), (" [Dbmaj7] ",), ("[C]ab[D]",)]
