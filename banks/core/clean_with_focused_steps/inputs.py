import re
from random import Random

Input = tuple[list[str], list[str]]
STEP = "((fields|digits|(first|last):[0-9]|guard|twice|mirror) ){0,4}(upper|flip|chop|unpad)"


def valid(values: list[str], steps: list[str]) -> bool:
    return (
        len(values) <= 50
        and len(steps) <= 20
        and all(re.fullmatch("[A-Za-z0-9,-]{0,30}", value) for value in values)
        and all(re.fullmatch(STEP, step) for step in steps)
    )


def random_step(rng: Random) -> str:
    words = []
    for _ in range(rng.randint(0, 4)):
        word = rng.choice(["fields", "digits", "first", "last", "guard", "twice", "mirror"])
        words.append(f"{word}:{rng.choice('0122359')}" if word in ("first", "last") else word)
    return " ".join([*words, rng.choice(["upper", "flip", "chop", "chop", "unpad"])])


def random_value(rng: Random, length: int) -> str:
    return "".join(rng.choices("abC000012,,-", k=length))


def small(rng: Random) -> Input:
    values = [random_value(rng, rng.randint(0, 10)) for _ in range(rng.randint(1, 4))]
    return values, [random_step(rng) for _ in range(rng.randint(1, 3))]


def large(rng: Random) -> Input:
    return [random_value(rng, 30) for _ in range(50)], [random_step(rng) for _ in range(20)]


def edge() -> list[Input]:
    return [
        ([], ["flip"]),
        (["a"], []),
        (["000", ",,"], ["fields unpad"]),
        (["ab"], ["guard twice chop"]),
        (["ab"], ["twice guard chop"]),
        (["a,b"], ["fields guard chop"]),
        (["a,b"], ["guard fields chop"]),
    ]
