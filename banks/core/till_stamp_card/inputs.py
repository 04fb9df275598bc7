from random import Random

Input = tuple[list[int], int, int]


def valid(prices: list[int], minimum: int, full: int) -> bool:
    return (
        len(prices) <= 1000
        and all(1 <= price <= 1000 for price in prices)
        and 1 <= minimum <= 1000
        and 1 <= full <= 10
    )


def small(rng: Random) -> Input:
    return (
        [rng.randint(1, 6) for _ in range(rng.randint(0, 12))],
        rng.randint(1, 5),
        rng.randint(1, 3),
    )


def large(rng: Random) -> Input:
    return [rng.randint(1, 1000) for _ in range(1000)], rng.randint(1, 700), rng.randint(1, 10)


def edge() -> list[Input]:
    return [([], 1, 1), ([1000], 1000, 1), ([5, 1, 5], 5, 1), ([2] * 22, 2, 10)]
