from random import Random

Input = tuple[list[int], list[int]]


def valid(masses: list[int], stock: list[int]) -> bool:
    return (
        len(masses) == len(stock) == 3
        and all(1 <= mass <= 50_000 for mass in masses)
        and all(0 <= owned <= 10**9 for owned in stock)
    )


def small(rng: Random) -> Input:
    top = rng.choice([6, 30, 100, 300])
    masses = [rng.randint(1, top) * rng.choice([1, 1, 2, 6]) for _ in range(3)]
    return masses, [rng.randint(0, rng.choice([4, 20, 20, 60, 150])) for _ in range(3)]


def large(rng: Random) -> Input:
    masses = [rng.randint(25_000, 50_000) for _ in range(3)]
    tops = rng.choice([[45_000] * 3, [200, 20_000, 10**9], [10**9] * 3, [150, 40_000, 40_000]])
    return masses, [rng.randint(top // 2, top) for top in rng.sample(tops, 3)]


def edge() -> list[Input]:
    return [
        ([1, 1, 1], [0, 0, 0]),
        ([7, 7, 7], [3, 4, 5]),
        ([1, 10, 100], [9, 9, 9]),
        ([50_000] * 3, [10**9] * 3),
        ([49_991, 99_989, 2], [10**9, 10**9, 0]),
        ([1, 49_999, 50_000], [3, 35_000, 30_000]),
        ([49_998, 49_999, 50_000], [20_000, 7, 10**9]),
        ([41_121, 37_003, 24_319], [130, 190, 10**9]),
    ]
