from random import Random

Input = tuple[list[int]]


def valid(days: list[int]) -> bool:
    return len(days) <= 200 and all(1 <= day <= 10**11 for day in days)


def small(rng: Random) -> Input:
    top = rng.choice([12, 100, 1000, 8000])
    return ([rng.randint(1, top) for _ in range(rng.randint(1, 8))],)


def large(rng: Random) -> Input:
    days = [10**11] + [rng.randint(1, 10 ** rng.randint(6, 11)) for _ in range(119)]
    days += [2 ** rng.randint(20, 36) + rng.randint(-300, 300) for _ in range(80)]
    rng.shuffle(days)
    return (days,)


def edge() -> list[Input]:
    return [([],), ([1],), ([7, 7, 6],), (list(range(1, 201)),), (list(range(99_900, 100_100)),)]
