from random import Random

Input = tuple[list[str]]


def valid(days: list[str]) -> bool:
    return 1 <= len(days) <= 50 and all(offer in ("E", "L", "EL") for offer in days)


def small(rng: Random) -> Input:
    return (rng.choices(["E", "L", "EL"], [2, 1, 4], k=rng.randint(1, 9)),)


def large(rng: Random) -> Input:
    return (rng.choices(["E", "L", "EL"], [5, 1, 12], k=50),)


def edge() -> list[Input]:
    return [(["E"],), (["L"],), (["EL"],), (["L", "E"],), (["L", "EL"],), (["EL"] * 8,)]
