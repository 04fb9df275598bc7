import re
from random import Random

Input = tuple[list[str]]


def valid(marks: list[str]) -> bool:
    return len(marks) <= 1000 and all(
        re.fullmatch(r"[A-Z]{1,3}[0-9]{1,4}(\.[0-9]{1,4})?\+?", mark) for mark in marks
    )


def small(rng: Random) -> Input:
    subjects = rng.sample(["Q", "QA", "QAB", "R", "AZ"], rng.randint(1, 3))
    return (
        [
            rng.choice(subjects)
            + rng.choice(["7", "7", "07", "10", "0"])
            + rng.choice(["", "", ".0", ".3", ".30", ".25", ".03"])
            + rng.choice(["", "", "+"])
            for _ in range(rng.randint(0, 8))
        ],
    )


def large(rng: Random) -> Input:
    return (
        [
            "".join(rng.choices("AZ", k=rng.randint(1, 3)))
            + str(rng.randint(9990, 9999))
            + "."
            + "".join(rng.choices("019", k=rng.randint(1, 4)))
            + rng.choice(["", "+"])
            for _ in range(1000)
        ],
    )


def edge() -> list[Input]:
    return [
        ([],),
        (["A1", "A1"],),
        (["Z9999.9999", "Z9999.9998", "Z0000+"],),
        (["A1.10", "A1.1", "A01.100"],),
    ]
