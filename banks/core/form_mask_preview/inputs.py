import re
from random import Random

Input = tuple[str, str]


def valid(mask: str, typed: str) -> bool:
    return all(re.fullmatch(r"[0-9a-z #()/-]{0,100}", text) for text in (mask, typed))


def small(rng: Random) -> Input:
    return "".join(rng.choices("#####(- 0x", k=rng.randint(0, 9))), "".join(
        rng.choices("01239a -#", k=rng.randint(0, 8))
    )


def large(rng: Random) -> Input:
    return "".join(rng.choices("######()/-7", k=100)), "".join(
        rng.choices("0123456789abc /-#", k=100)
    )


def edge() -> list[Input]:
    return [("", ""), ("", "1"), ("ab", "1"), ("(#)", ""), ("(#)", "0"), ("#-#", "#1")]
