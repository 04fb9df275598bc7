from random import Random

Input = tuple[str]


def valid(line: str) -> bool:
    return 1 <= len(line) <= 100_000 and set(line) <= set("RPS")


def random_line(rng: Random, length: int, run: int, weights: list[int]) -> str:
    signs = rng.sample("RPS", 3)
    line = ""
    while len(line) < length:
        line += rng.choices(signs, weights)[0] * rng.randint(1, run)
    return line[:length]


def small(rng: Random) -> Input:
    length = max(rng.randint(1, 13), rng.randint(1, 13))
    return (random_line(rng, length, rng.choice([1, 1, 2]), [3, 3, rng.choice([0, 1, 1, 3])]),)


def large(rng: Random) -> Input:
    weights = rng.choice([[1, 1, 1], [20, 20, 1], [5000, 5000, 1]])
    return (random_line(rng, 100_000, rng.choice([1, 3, 40]), weights),)


def edge() -> list[Input]:
    return [("R",), ("SSSS",), ("PRP",), ("RPRRPRRRPR",), ("RP" * 50_000,), ("S" * 100_000,)]
