from random import Random

Input = tuple[list[int], list[int], int]


def valid(demand: list[int], keeps: list[int], crate: int) -> bool:
    return (
        len(demand) == len(keeps) <= 100_000
        and all(0 <= units <= 10**9 for units in demand)
        and all(0 <= life <= 100_000 for life in keeps)
        and 1 <= crate <= 10**9
    )


def small(rng: Random) -> Input:
    days = rng.randint(1, 7)
    demand = [0] * days
    for _ in range(rng.randint(1, 9)):
        demand[rng.randrange(days)] += 1
    keeps = rng.choices(rng.choice([[0, 1, 2, 3], [1, 2], [0, 1, 1, 2, 4]]), k=days)
    if rng.random() < 0.7:
        keeps[0] = rng.randint(1, 3)
    return demand, keeps, rng.choice([1, 2, 3, 3, 4, 5, 9])


def large(rng: Random) -> Input:
    days = 100_000
    most, crate = rng.choice([(10**9, 3), (10**9, 10**9), (10**5, 10**9)])
    keeps = rng.choices(range(rng.choice([20_000, 100_001])), k=days)
    keeps[0] = 50
    return rng.choices(range(most + 1), k=days), keeps, crate


def edge() -> list[Input]:
    return [
        ([], [], 1),
        ([0, 0], [0, 0], 4),
        ([1], [0], 1),
        ([1, 1], [100_000, 0], 10**9),
        ([1, 1, 1], [2, 5, 0], 3),
        ([0, 1, 1], [3, 1, 1], 2),
        ([2, 2, 1], [2, 2, 0], 3),
        ([1, 1] * 20_000, [2, 0] * 20_000, 3),
    ]
