from random import Random

Input = tuple[int, int, int, bool, bool]


def valid(hour: int, quiet_from: int, quiet_until: int, starred: bool, muted: bool) -> bool:
    return all(0 <= value <= 23 for value in (hour, quiet_from, quiet_until))


def random_message(rng: Random, hours: list[int]) -> Input:
    hour, quiet_from, quiet_until = rng.choices(hours, k=3)
    return hour, quiet_from, quiet_until, rng.random() < 0.5, rng.random() < 0.4


def small(rng: Random) -> Input:
    return random_message(rng, [0, 6, 7, 22, 23])


def large(rng: Random) -> Input:
    return random_message(rng, list(range(24)))


def edge() -> list[Input]:
    return [(0, 0, 0, False, False), (23, 23, 0, True, False), (0, 23, 0, True, True)]
