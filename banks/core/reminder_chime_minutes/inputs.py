from random import Random

Input = tuple[list[int], int, int]


def valid(due: list[int], gap: int, patience: int) -> bool:
    return (
        len(due) <= 1000
        and due == sorted(due)
        and all(0 <= minute <= 10_000 for minute in due)
        and 1 <= gap <= 100
        and 0 <= patience <= 100
    )


def small(rng: Random) -> Input:
    return (
        sorted(rng.randint(0, 15) for _ in range(rng.randint(0, 8))),
        rng.randint(1, 5),
        rng.randint(0, 5),
    )


def large(rng: Random) -> Input:
    return (
        sorted(rng.randint(0, 10_000) for _ in range(1000)),
        rng.randint(5, 30),
        rng.randint(0, 100),
    )


def edge() -> list[Input]:
    return [([], 1, 0), ([0], 100, 0), ([0, 0, 0], 2, 2), ([10_000] * 3, 100, 100)]
