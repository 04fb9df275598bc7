import re
from random import Random

Input = tuple[list[str]]


def valid(rows: list[str]) -> bool:
    return len(rows) <= 30 and all(
        re.fullmatch(r"[x.]{1,30}", row) and len(row) == len(rows[0]) for row in rows
    )


def random_hall(rng: Random, depth: int, width: int) -> Input:
    return (["".join(rng.choices("x...", k=width)) for _ in range(depth)],)


def small(rng: Random) -> Input:
    return random_hall(rng, rng.randint(1, 7), rng.randint(1, 5))


def large(rng: Random) -> Input:
    return random_hall(rng, 30, 30)


def edge() -> list[Input]:
    return [([],), (["."],), (["x"],), ([".", ".", "x"],), (["x", ".", ".", "."],)]
