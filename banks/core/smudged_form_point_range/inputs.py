import re
from random import Random

Input = tuple[str, int, int]


def valid(form: str, comeback: int, slump: int) -> bool:
    return bool(re.fullmatch("[WDL?]{0,1000}", form)) and 0 <= comeback <= 20 and 0 <= slump <= 20


def small(rng: Random) -> Input:
    marks = ["?"] * rng.randint(0, 5) + rng.choices("WDL", k=rng.randint(0, 6))
    rng.shuffle(marks)
    return "".join(marks), rng.randint(0, 9), rng.randint(0, 9)


def large(rng: Random) -> Input:
    return (
        "".join(rng.choices("WDL" + "?" * rng.choice([2, 30]), k=1000)),
        rng.randint(0, 20),
        rng.randint(0, 20),
    )


def edge() -> list[Input]:
    return [("", 0, 0), ("?", 20, 20), ("DDD", 0, 0), ("WL", 0, 20), ("?????", 20, 20)]
