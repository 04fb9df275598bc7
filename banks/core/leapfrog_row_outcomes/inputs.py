from random import Random

Input = tuple[str]


def valid(row: str) -> bool:
    return 1 <= len(row) <= 500 and set(row) <= set("01")


def random_row(rng: Random, length: int) -> Input:
    pieces = rng.choice([["0", "1", "1"], ["01", "011", "1", "11"], ["01", "01", "11", "0"]])
    return ("".join(rng.choices(pieces, k=length + 1))[1 : length + 1],)


def small(rng: Random) -> Input:
    return random_row(rng, max(rng.randint(3, 22), rng.randint(3, 22)))


def large(rng: Random) -> Input:
    return random_row(rng, 500)


def edge() -> list[Input]:
    return [("0",), ("11",), ("011",), ("1" * 500,), ("0" + "1" * 498 + "0",), ("0110" * 125,)]
