import re
from random import Random

Input = tuple[str, list[str]]


def valid(text: str, rules: list[str]) -> bool:
    return (
        bool(re.fullmatch(r"[a-z0-9 ]{0,50}", text))
        and len(rules) <= 100
        and all(re.fullmatch(r"!{0,5}(long|digit|padded)", rule) for rule in rules)
    )


def random_rules(rng: Random, count: int) -> list[str]:
    return [
        "!" * rng.choice([0, 0, 0, 1, 1, 2, 3, 4, 5]) + rng.choice(["long", "digit", "padded"])
        for _ in range(count)
    ]


def small(rng: Random) -> Input:
    return "".join(rng.choices("abc07  ", k=rng.randint(0, 6))), random_rules(
        rng, rng.randint(0, 6)
    )


def large(rng: Random) -> Input:
    return "".join(rng.choices(rng.choice(["az ", "az9 "]), k=50)), random_rules(rng, 100)


def edge() -> list[Input]:
    return [
        ("", []),
        ("", ["padded", "!padded", "digit"]),
        ("    ", ["!long", "!padded"]),
        ("a b", ["padded", "long"]),
    ]
