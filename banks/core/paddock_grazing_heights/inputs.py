from random import Random

Input = tuple[list[int], int, int, int]


def valid(grass: list[int], appetite: int, cap: int, days: int) -> bool:
    return (
        1 <= len(grass) <= 50
        and appetite >= 1
        and all(0 <= value <= 1000 for value in [*grass, appetite, cap, days])
    )


def small(rng: Random) -> Input:
    grass = [rng.randint(0, 8) for _ in range(rng.randint(1, 5))]
    return grass, rng.randint(1, 5), rng.randint(0, 9), rng.randint(0, 14)


def large(rng: Random) -> Input:
    grass = [rng.randint(0, 1000) for _ in range(50)]
    return grass, rng.randint(20, 300), rng.randint(300, 1000), 1000


def edge() -> list[Input]:
    return [([0], 1, 0, 0), ([0, 0], 1, 1, 9), ([1000, 1000], 1000, 1000, 4), ([0], 1, 5, 3)]
