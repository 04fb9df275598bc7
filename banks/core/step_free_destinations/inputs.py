from random import Random

Input = tuple[list[list[int]], list[int], int]


def distinct_stations(stations: list[int]) -> bool:
    return len(set(stations)) == len(stations) and all(0 <= station < 200 for station in stations)


def valid(lines: list[list[int]], step_free: list[int], start: int) -> bool:
    return (
        len(lines) <= 30
        and all(2 <= len(line) <= 30 and distinct_stations(line) for line in lines)
        and distinct_stations(step_free)
        and 0 <= start < 200
    )


def small(rng: Random) -> Input:
    lines = [rng.sample(range(8), rng.randint(2, 5)) for _ in range(rng.randint(2, 5))]
    return lines, rng.sample(range(8), rng.randint(5, 8)), rng.choice(lines[-1][:-1])


def large(rng: Random) -> Input:
    length = rng.choice([8, 30])
    lines = [rng.sample(range(200), length) for _ in range(30)]
    step_free = rng.sample(range(200), rng.randint(80, 200))
    return lines, step_free, step_free[0]


def edge() -> list[Input]:
    chain = [[i, i + 1] for i in reversed(range(30))]
    return [([], [], 0), ([], [199], 199), ([[0, 1]], [0, 1], 1), (chain, list(range(31)), 0)]
