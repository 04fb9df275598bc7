import re
from random import Random

Input = tuple[str, list[str]]

STEPS = ["lower", "dashes", "trim", "short"]


def valid(name: str, steps: list[str]) -> bool:
    return (
        bool(re.fullmatch(r"[A-Za-z0-9._-]{1,50}", name))
        and len(steps) <= 20
        and all(step in STEPS for step in steps)
    )


def small(rng: Random) -> Input:
    name = "".join(rng.choices("aB1__--.", k=rng.randint(1, 10))) + rng.choice(["", ".PNG", ".a_-"])
    return name, rng.choices(STEPS, k=rng.randint(0, 5))


def large(rng: Random) -> Input:
    return "".join(rng.choices("abXY09_-.", k=50)), rng.choices(STEPS[: rng.randint(3, 4)], k=20)


def edge() -> list[Input]:
    return [(".", STEPS), (".Hidden_File", STEPS), ("A.", ["lower"]), ("__", STEPS), ("A_b", [])]
