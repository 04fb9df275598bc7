import re
from random import Random

Input = tuple[list[str], int]


def valid(senders: list[str], width: int) -> bool:
    return (
        len(senders) <= 1000
        and all(re.fullmatch(r"[a-z]{1,10}", sender) for sender in senders)
        and 1 <= width <= 100
    )


def small(rng: Random) -> Input:
    return rng.choices(["a", "a", "b", "b", "ab"], k=rng.randint(0, 12)), rng.randint(1, 5)


def large(rng: Random) -> Input:
    return rng.choices(["host", "guest"], k=1000), rng.choice([7, 50, 99, 100])


def edge() -> list[Input]:
    return [([], 1), (["a"], 1), (["a", "b"], 2), (["a", "a", "b"], 3), (["a"] * 3, 4)]
