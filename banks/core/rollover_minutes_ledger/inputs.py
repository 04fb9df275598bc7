from random import Random

Input = tuple[list[int], list[int], int, int]


def valid(allowances: list[int], usage: list[int], life: int, cap: int) -> bool:
    return (
        len(allowances) == len(usage) <= 100_000
        and all(0 <= value <= 10**9 for value in [*allowances, *usage, cap])
        and 1 <= life <= 100_000
    )


def small(rng: Random) -> Input:
    allowances, usage = [], []
    allowance = rng.randint(1, 6)
    for _ in range(rng.randint(1, 12)):
        if rng.random() < 0.25:
            allowance = rng.randint(0, 6)
        allowances.append(allowance)
        usage.append(rng.randint(0, allowance + rng.choice([0, 2, 7])))
    return allowances, usage, rng.randint(1, 4), rng.choice([0, 3, 6, 9, 50, 50])


def large(rng: Random) -> Input:
    months = 100_000
    if rng.random() < 0.7:
        # The bank grows to tens of thousands of separate months.
        usage = rng.choices(range(6000), k=months)
        return [5000] * months, usage, rng.choice([70_000, months]), rng.choice([15 * 10**7, 10**9])
    values = [rng.randint(0, 10**9) for _ in range(1000)]
    return rng.choices(values, k=months), rng.choices(values, k=months), 3, 10**9


def edge() -> list[Input]:
    return [
        ([0], [0], 1, 0),
        ([5, 5], [0, 10], 1, 5),
        ([5, 5, 5], [0, 0, 0], 1, 5),
        ([5, 0], [0, 1], 100_000, 10**9),
        ([2, 2, 2, 2], [0, 0, 0, 8], 3, 9),
    ]
