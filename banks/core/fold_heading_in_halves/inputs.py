import re
from random import Random

Input = tuple[str, int]


def valid(heading: str, width: int) -> bool:
    return (
        len(heading) <= 1000
        and bool(re.fullmatch("[a-z]+( [a-z]+)*", heading))
        and 1 <= width <= 1000
    )


def random_heading(rng: Random, count: int) -> str:
    return " ".join(
        "".join(rng.choices("abc", k=rng.choice([1, 1, 2, 2, 3, 6]))) for _ in range(count)
    )


def small(rng: Random) -> Input:
    return random_heading(rng, rng.randint(1, 9)), rng.randint(1, 12)


def large(rng: Random) -> Input:
    return random_heading(rng, 300)[:1000].rstrip(), rng.choice([1, 7, 30, 200])


def edge() -> list[Input]:
    return [("a", 1), ("a b", 3), ("a b", 2), ("a b c", 3), ("a" * 1000, 1000), ("abcdefgh a b", 3)]
