import re
from random import Random

Input = tuple[list[str], list[str], list[str]]


def valid(saved: list[str], phone: list[str], laptop: list[str]) -> bool:
    return len(saved) == len(phone) == len(laptop) <= 1000 and all(
        re.fullmatch(r"[a-z]{0,20}", text) for text in saved + phone + laptop
    )


def random_cards(rng: Random, count: int, texts: list[str]) -> Input:
    return rng.choices(texts, k=count), rng.choices(texts, k=count), rng.choices(texts, k=count)


def small(rng: Random) -> Input:
    return random_cards(rng, rng.randint(1, 5), ["", "a", "b", "ab", "ba"])


def large(rng: Random) -> Input:
    return random_cards(rng, 1000, ["", "z", "office", "garden", "a" * 20, "b" * 20])


def edge() -> list[Input]:
    return [([], [], []), ([""], [""], [""]), (["a"], ["a"], [""]), (["a"], [""], [""])]
