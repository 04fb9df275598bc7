import re
from random import Random

Input = tuple[dict[str, int], list[str]]


def valid(unread: dict[str, int], pinned: list[str]) -> bool:
    return (
        len(unread) <= 1000
        and all(0 <= count <= 1000 for count in unread.values())
        and len(set(pinned)) == len(pinned) <= 20
        and all(re.fullmatch(r"[a-z]{1,10}", name) for name in [*unread, *pinned])
    )


def small(rng: Random) -> Input:
    names = ["a", "ab", "b", "c", "club", "d", "e"]
    unread = {
        name: rng.choice([0, 1, 9, 10, 11, 40]) for name in rng.sample(names, rng.randint(0, 7))
    }
    return unread, rng.sample(names, rng.randint(0, 3))


def large(rng: Random) -> Input:
    unread = {
        "".join(rng.choices("abcdefgh", k=10)): rng.randint(0, rng.choice([12, 1000]))
        for _ in range(1000)
    }
    return unread, rng.sample(list(unread), 20)


def edge() -> list[Input]:
    return [({}, []), ({}, ["a"]), ({"b": 1000, "a": 10}, []), ({"a": 5, "b": 0}, ["b", "a"])]
