import re
from random import Random

Input = tuple[list[list[str]]]


def valid(taps: list[list[str]]) -> bool:
    return len(taps) <= 1000 and all(
        len(tap) == 2 and all(re.fullmatch(r"[a-z]{1,10}", word) for word in tap) for tap in taps
    )


def small(rng: Random) -> Input:
    icons = ["star", "wave", "a"][: rng.randint(1, 3)]
    return ([[rng.choice("abc"), rng.choice(icons)] for _ in range(rng.randint(1, 10))],)


def large(rng: Random) -> Input:
    return (
        [
            ["".join(rng.choices("abcdef", k=3)), rng.choice(["star", "wave", "thumbsdown"])]
            for _ in range(1000)
        ],
    )


def edge() -> list[Input]:
    return [([],), ([["a", "a"]],), ([["a", "star"]] * 3,), ([["a", "star"]] * 4,)]
