from random import Random

Input = tuple[list[int], int]


def valid(sun: list[int], need: int) -> bool:
    return len(sun) <= 1000 and all(-1 <= hours <= 16 for hours in sun) and 1 <= need <= 10_000


def small(rng: Random) -> Input:
    return rng.choices([-1, -1, 0, 1, 2, 3, 5], k=rng.randint(0, 12)), rng.randint(1, 8)


def large(rng: Random) -> Input:
    sun = [rng.randint(0, 16) for _ in range(1000)]
    for day in rng.sample(range(1000), rng.choice([2, 20])):
        sun[day] = -1
    return sun, rng.choice([40, 400, 2000])


def edge() -> list[Input]:
    return [([], 1), ([-1], 1), ([16], 16), ([-1, -1, 1], 1), ([1, -1, -1], 1), ([16] * 20, 10_000)]
