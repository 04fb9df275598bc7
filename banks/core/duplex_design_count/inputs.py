from math import prod
from random import Random

Input = tuple[list[str], int]
COMPLEMENT = str.maketrans("ACGT", "TGCA")


def valid(allowed: list[str], longest: int) -> bool:
    return (
        1 <= len(allowed) <= 40_000
        and all(
            1 <= len(letters) == len(set(letters)) and set(letters) <= set("ACGT")
            for letters in allowed
        )
        and 1 <= longest <= 40_000
    )


def small(rng: Random) -> Input:
    while True:
        length = rng.randint(1, 9)
        allowed = ["".join(rng.sample("ACGT", rng.randint(1, 4))) for _ in range(length)]
        if rng.random() < 0.8:
            # Let some accepted strands have accepted partners.
            for index in range(length):
                letter = allowed[-1 - index][0].translate(COMPLEMENT)
                if letter not in allowed[index]:
                    allowed[index] += letter
        if prod(map(len, allowed)) <= 1000:
            return allowed, rng.choice([1, 1, 2, 2, 3, 4, 9])


def large(rng: Random) -> Input:
    # A and T are allowed nearly everywhere, so that very long runs are possible.
    length = rng.choice([40_000, 40_000, 39_999])
    allowed = rng.choices(["ACGT", "TA", "ATC", "GAT"], [6, 1, 1, 1], k=length)
    allowed[rng.randrange(2000)] = "CG" + rng.choice("AT")
    return allowed, rng.randint(9000, 18_000)


def edge() -> list[Input]:
    return [
        (["A"], 1),
        (["ACGT"], 40_000),
        (["C", "G"], 1),
        (["ACGT"] * 4, 1),
        (["AT"] * 8, 2),
        (["AT", "A", "AT"], 3),
        (["ACGT"] * 100, 3),
    ]
