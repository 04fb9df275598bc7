import re
from random import Random

Input = tuple[str, int]


def valid(pattern: str, ticks: int) -> bool:
    if len(pattern) > 500 or not 1 <= ticks <= 1_000_000:
        return False
    for _ in range(20):
        pattern = re.sub(r"\[[x.]+\]", "x", pattern)
    return pattern in ("x", ".")


def random_group(rng: Random, depth: int, width: int) -> str:
    items = [
        random_group(rng, depth - 1, width)
        if depth > 1 and rng.random() < 0.4
        else rng.choice("xx.")
        for _ in range(rng.randint(1, width))
    ]
    return "[" + "".join(items) + "]"


def small(rng: Random) -> Input:
    return random_group(rng, 3, 4), rng.randint(1, rng.choice([6, 50]))


def large(rng: Random) -> Input:
    body = ""
    while len(body) < 440:
        body += random_group(rng, 3, 3)
    return f"[{body}]", rng.choice([300, 999_983, 1_000_000])


def edge() -> list[Input]:
    return [
        ("x", 1),
        (".", 5),
        ("[xxx]", 1),
        ("[[xx]x]", 1),
        ("[." * 20 + "x" + "]" * 20, 1_000_000),
    ]
