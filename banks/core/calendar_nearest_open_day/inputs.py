from random import Random

Input = tuple[int, list[int], int]


def valid(days: int, busy: list[int], wanted: int) -> bool:
    return (
        1 <= wanted <= days <= 1000 and len(busy) <= 1000 and all(1 <= day <= days for day in busy)
    )


def small(rng: Random) -> Input:
    days = rng.randint(1, 22)
    return (
        days,
        [rng.randint(1, days) for _ in range(rng.randint(0, days + 3))],
        rng.randint(1, days),
    )


def large(rng: Random) -> Input:
    return 1000, rng.sample(range(1, 1001), rng.choice([900, 995, 1000])), rng.randint(1, 1000)


def edge() -> list[Input]:
    return [(1, [], 1), (1, [1], 1), (7, [], 7), (8, [], 7), (8, [5], 6), (5, [1, 2, 3, 4], 1)]
