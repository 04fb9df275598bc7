import re
from random import Random

Input = tuple[list[str]]


def valid(lines: list[str]) -> bool:
    return len(lines) <= 200 and all(re.fullmatch("[a-z ]{0,80}", line) for line in lines)


def small(rng: Random) -> Input:
    return (
        [
            "".join(rng.choices("ab  ", k=rng.choice([0, 3, 5, 6, 7, 7])))
            for _ in range(rng.randint(0, 7))
        ],
    )


def large(rng: Random) -> Input:
    alphabet = "az" + " " * rng.randint(1, 12)
    return (["".join(rng.choices(alphabet, k=rng.randint(70, 80))) for _ in range(200)],)


def edge() -> list[Input]:
    return [([],), (["   ", "   "],), (["a b", "", "a b"],), (["ab c", "a bc"],), (["a b"] * 200,)]
