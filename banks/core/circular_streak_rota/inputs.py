from math import prod
from random import Random

Input = tuple[list[int], list[int], list[int]]


def valid(shifts: list[int], limits: list[int], days: list[int]) -> bool:
    return (
        1 <= len(shifts) == len(limits) <= 6
        and all(0 <= count <= 10**14 for count in shifts)
        and all(1 <= limit <= 10**14 for limit in limits)
        and 1 <= len(days) <= 300
        and all(0 <= day < sum(shifts) for day in days)
    )


def small(rng: Random) -> Input:
    crews = rng.choice([2, 2, 3, 3, 3, 4, 4, 5, 6])
    while True:
        shifts = [rng.randint(0, rng.choice([2, 6, 16])) for _ in range(crews)]
        limits = [rng.randint(1, rng.choice([2, 5])) for _ in range(crews)]
        total = sum(shifts)
        fits = all(count <= limit * (total - count) for count, limit in zip(shifts, limits))
        if total and prod(count + 1 for count in shifts) <= 400 and (fits or rng.random() < 0.1):
            return shifts, limits, list(range(total))


def large(rng: Random) -> Input:
    crews = rng.randint(3, 6)
    while True:
        limits = [rng.randint(1, rng.choice([1, 3, 9, 10**4])) for _ in range(crews)]
        shifts = [min(limit, 9) * rng.randint(10**11, 10**13) + 1 for limit in limits]
        total = sum(shifts)
        if all(count <= limit * (total - count) for count, limit in zip(shifts, limits)):
            break
    days = [rng.randrange(total) for _ in range(200)]
    days += [total - rng.randint(1, 10 ** (k // 5)) for k in range(55)]
    return shifts, limits, [*days, *range(20), *range(total - 25, total)]


def edge() -> list[Input]:
    return [
        ([1], [5], [0]),
        ([0, 3], [1, 9], [2]),
        ([1, 1], [1, 1], [1, 0, 1]),
        ([3, 2], [1, 10**14], [0]),
        ([0, 2, 2, 1], [1, 1, 1, 1], [0, 1, 2, 3, 4]),
        ([4, 4], [10**14, 10**14], [3, 4]),
    ]
