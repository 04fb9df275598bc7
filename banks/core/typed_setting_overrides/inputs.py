import re
from random import Random

Input = tuple[dict[str, str], list[str]]

KINDS = [["on", "off"], ["0", "7", "07", "80"], ["", "x", "-1", "On", "a=1", " 7", "1.5", "on "]]
VALUES = [value for kind in KINDS for value in kind]


def valid(defaults: dict[str, str], overrides: list[str]) -> bool:
    return (
        len(defaults) <= 100
        and all(re.fullmatch("[a-z]{1,8}", name) for name in defaults)
        and all(re.fullmatch("[ -~]{0,20}", value) for value in defaults.values())
        and len(overrides) <= 1000
        and all(re.fullmatch("[ -~]{0,30}", text) for text in overrides)
    )


def faultless(rng: Random, names: list[str], count: int) -> Input:
    kinds = {name: rng.randrange(3) for name in names}
    defaults = {name: rng.choice(KINDS[kind]) for name, kind in kinds.items()}
    allowed = [KINDS[0], KINDS[1], VALUES]
    return defaults, [
        f"{name}={rng.choice(allowed[kinds[name]])}" for name in rng.choices(names, k=count)
    ]


def small(rng: Random) -> Input:
    defaults, overrides = faultless(rng, ["a", "b", "log"], rng.randint(0, 5))
    for _ in range(rng.choice([0, 0, 1, 2, 3])):
        name = rng.choice(["a", "b", "log", "a", "b", "log", "", "z", "a "])
        text = name if rng.random() < 0.15 else f"{name}={rng.choice(VALUES)}"
        overrides.insert(rng.randint(0, len(overrides)), text)
    return defaults, overrides


def large(rng: Random) -> Input:
    return faultless(rng, [a + b for a in "abcdefghij" for b in "abcdefghij"], 1000)


def edge() -> list[Input]:
    cases: list[Input] = [
        ({}, []),
        ({}, [""]),
        ({}, ["=1"]),
        ({}, ["a="]),
        ({"a": "x"}, ["a=1", "a=on"]),
    ]
    return cases + [({"a": "1"}, [f"a={value}", "a=2"]) for value in VALUES]
