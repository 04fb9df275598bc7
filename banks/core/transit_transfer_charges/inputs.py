import re
from random import Random

Input = tuple[list[int], list[str], int, int]


def valid(minutes: list[int], routes: list[str], bus_fare: int, rail_fare: int) -> bool:
    return (
        len(minutes) == len(routes) <= 1000
        and all(0 <= minute <= 100_000 for minute in minutes)
        and minutes == sorted(set(minutes))
        and all(re.fullmatch("[BR][0-9]", route) for route in routes)
        and 0 <= bus_fare <= 1000
        and 0 <= rail_fare <= 1000
    )


def random_trips(rng: Random, count: int, top_fare: int) -> Input:
    minutes = []
    now = 0
    for _ in range(count):
        now += rng.choice([1, 10, 10, 20, 30, 30, 60])
        minutes.append(now)
    routes = rng.choices(["B1", "B2", "B3", "R1", "R2"], k=count)
    return minutes, routes, rng.randint(0, top_fare), rng.randint(0, top_fare)


def small(rng: Random) -> Input:
    return random_trips(rng, rng.randint(0, 9), 6)


def large(rng: Random) -> Input:
    return random_trips(rng, 1000, 1000)


def edge() -> list[Input]:
    return [
        ([], [], 0, 0),
        ([0, 60], ["B0", "R9"], 1000, 1),
        ([0, 61, 100_000], ["B0", "R9", "R9"], 1, 1000),
    ]
