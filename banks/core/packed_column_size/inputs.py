from random import Random

Input = tuple[list[int], int, int]


def valid(values: list[int], header: int, longest: int) -> bool:
    return (
        len(values) <= 30_000
        and all(0 <= value <= 1023 for value in values)
        and 0 <= header <= 1000
        and 1 <= longest <= 30_000
    )


def column(rng: Random, length: int, stretch: int, widest: int) -> list[int]:
    values: list[int] = []
    base = 0
    while len(values) < length:
        spread = 2 ** rng.randint(0, widest) - rng.choice([0, 1, 1])
        if rng.random() < 0.4:
            base = rng.randint(0, 1023)
        values += [min(1023, base + rng.randint(0, spread)) for _ in range(rng.randint(1, stretch))]
    return values[:length]


def small(rng: Random) -> Input:
    values = column(rng, rng.randint(0, 36), rng.choice([3, 9]), rng.choice([2, 4, 10]))
    return values, rng.choice([0, 1, 1, 2, 2, 3, 6]), rng.choice([rng.randint(1, 9), 13, 40])


def large(rng: Random) -> Input:
    if rng.random() < 0.4:
        # One width suits very long blocks, so a search cannot stop early.
        top = rng.choice([7, 31, 1023])
        values = [rng.randint(0, top) for _ in range(30_000)]
    else:
        values = column(rng, 30_000, rng.choice([60, 4000]), 9)
    return values, rng.choice([5, 60, 1000]), rng.randint(14_000, 29_000)


def edge() -> list[Input]:
    return [
        ([], 1000, 1),
        ([1023], 0, 30_000),
        ([0, 1023, 0, 1023], 1000, 4),
        ([3, 4] * 9, 1, 9),
        ([0, 512, 511, 0], 0, 3),
    ]
