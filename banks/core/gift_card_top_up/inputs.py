import re
from random import Random

Input = tuple[dict[str, int], str, int, int]


def valid(balances: dict[str, int], card: str, amount: int, cap: int) -> bool:
    return (
        len(balances) <= 100
        and all(0 <= balance <= 1000 for balance in balances.values())
        and all(re.fullmatch(r"[a-z]{1,10}", name) for name in [card, *balances])
        and -1000 <= amount <= 1000
        and 0 <= cap <= 2000
    )


def small(rng: Random) -> Input:
    names = ["red", "blue", "gold"]
    balances = {name: rng.choice([0, 0, 1, 5, 10]) for name in names if rng.random() < 0.8}
    amount = rng.choice([5, 10, 15] if rng.random() < 0.8 else [-5, 0, 3, 12])
    return balances, rng.choice(names), amount, rng.choice([10, 15, 19, 20, 25, 40])


def large(rng: Random) -> Input:
    balances = {
        first + second: rng.randint(0, 1000) for first in "abcdefghij" for second in "klmnopqrst"
    }
    return balances, rng.choice(list(balances)), 5 * rng.randint(1, 200), rng.randint(1000, 2000)


def edge() -> list[Input]:
    return [
        ({}, "a", 0, 0),
        ({}, "a", 5, 0),
        ({"a": 0}, "a", 5, 9),
        ({"a": 0}, "a", 5, 10),
        ({"a": 9}, "a", 1, 0),
        ({"a": 1000}, "a", 1000, 2000),
    ]
