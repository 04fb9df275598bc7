import re
from random import Random

Input = tuple[str, int]


def valid(balls: str, batters: int) -> bool:
    return bool(re.fullmatch("[0-6Wx]{0,1000}", balls)) and 2 <= batters <= 11


def small(rng: Random) -> Input:
    return "".join(rng.choices("01123456WWxx", k=rng.randint(0, 22))), rng.randint(2, 7)


def large(rng: Random) -> Input:
    return "".join(rng.choices("0123456x" * 14 + "W", k=1000)), 11


def edge() -> list[Input]:
    return [("", 2), ("", 11), ("W", 3), ("x4", 2), ("000000x4", 2), ("0000014", 2), ("W" * 12, 11)]
