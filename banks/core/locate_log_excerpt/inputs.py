import re
from random import Random

Input = tuple[list[str], list[str]]

FORMS = ["a", "aN", "aN N", "N", "", "a#", " #N", "Na"]


def valid(log: list[str], excerpt: list[str]) -> bool:
    return (
        len(log) <= 1000
        and 1 <= len(excerpt) <= 20
        and all(re.fullmatch("[a-z0-9 #]{0,30}", line) for line in log + excerpt)
        and not any(line.startswith("#") for line in excerpt)
    )


def random_case(rng: Random, length: int, quoted: int) -> Input:
    forms = rng.sample(FORMS, rng.randint(2, 3))

    def line() -> str:
        return re.sub("N", lambda _: rng.choice(["0", "7", "12", "305"]), rng.choice(forms))

    log = [rng.choice(["#", "# 1"]) if rng.random() < 0.25 else line() for _ in range(length)]
    return log, [line() for _ in range(quoted)]


def small(rng: Random) -> Input:
    return random_case(rng, rng.randint(2, 14), rng.randint(1, 3))


def large(rng: Random) -> Input:
    return random_case(rng, 1000, rng.choice([5, 7, 20]))


def edge() -> list[Input]:
    return [
        ([], [""]),
        (["#"], [""]),
        (["#", "", "#"], [""]),
        (["a"] * 30, ["a"] * 20),
        (["a"], ["a", "a"]),
        (["a#"], ["a1"]),
    ]
