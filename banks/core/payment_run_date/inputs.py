from calendar import monthrange
from datetime import date, timedelta
from random import Random

Input = tuple[list[int], list[list[int]], list[int], int]
DAYS = [*range(-5, 0), *range(1, 32)]


def is_date(year: int, month: int, day: int) -> bool:
    return 1 <= month <= 12 and 1 <= day <= monthrange(year, month)[1]


def valid(days: list[int], holidays: list[list[int]], start: list[int], n: int) -> bool:
    return (
        1 <= len(days) == len(set(days)) <= 10
        and all(day in DAYS for day in days)
        and len(holidays) == len({tuple(holiday) for holiday in holidays}) <= 20
        and all(len(holiday) == 2 and is_date(2000, *holiday) for holiday in holidays)
        and len(start) == 3
        and 2000 <= start[0] <= 3000
        and is_date(*start)
        and 1 <= n <= 10**12
    )


def draw(rng: Random, n: int) -> Input:
    """Holidays crowd around the end of one month, and the start is close to them."""
    month = rng.choice([1, 1, 3, 3, 8])
    spread = rng.choice([2, 4, 11])
    offsets = rng.sample(range(-2 * spread, spread), rng.randint(0, min(20, 3 * spread)))
    dates = [date(2000, month, 1) + timedelta(offset) for offset in offsets]
    year = rng.choice([2100, 2400, rng.randint(2001, 2999), rng.randint(2001, 2999)])
    start = date(year, month, 1) + timedelta(rng.randint(-8, 6))
    pool = rng.choice([DAYS, [-5, -2, -1, 1, 2, 3, 28, 29, 30, 31]])
    days = rng.sample(pool, rng.randint(1, 5))
    return days, [[when.month, when.day] for when in dates], [start.year, start.month, start.day], n


def small(rng: Random) -> Input:
    return draw(rng, rng.randint(1, rng.choice([1, 3, 3, 40])))


def large(rng: Random) -> Input:
    days, holidays, start, n = draw(rng, rng.randint(10**11, 10**12))
    return sorted({31, 1, -1, *days}), holidays, start, n


def edge() -> list[Input]:
    february = [[2, day] for day in range(10, 30)]
    return [
        ([1], [], [2000, 1, 1], 1),
        ([31], [[12, 31], [1, 1]], [2001, 1, 1], 1),
        ([15], [], [2000, 2, 29], 4800),
        ([15], [], [2000, 2, 29], 4801),
        ([31], [], [2023, 1, 2], 9600),
        ([1], [], [2001, 1, 1], 9601),
        ([-1], [[2, day] for day in range(1, 21)], [2021, 2, 1], 1),
        ([-2], [[2, day] for day in range(1, 21)], [2022, 2, 1], 1),
        ([-1], [[2, day] for day in range(1, 21)], [2022, 2, 1], 1),
        ([-5], [[2, day] for day in range(1, 21)], [2099, 1, 1], 5000),
        ([-1, 10, 29], february, [3000, 12, 31], 10**12),
    ]
