from random import Random

Input = tuple[list[int]]


def valid(times: list[int]) -> bool:
    return len(times) <= 1000 and all(0 <= time <= 10_000 for time in times)


def small(rng: Random) -> Input:
    return ([rng.randint(0, 4) for _ in range(rng.randint(1, 8))],)


def large(rng: Random) -> Input:
    top = rng.choice([20, 10_000])
    return ([rng.randint(0, top) for _ in range(1000)],)


def edge() -> list[Input]:
    return [([],), ([0],), ([0, 0, 0],), ([3, 3, 3],), ([0, 10_000],)]
