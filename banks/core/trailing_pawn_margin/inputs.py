from random import Random

Input = tuple[list[int], int]


def valid(track: list[int], reach: int) -> bool:
    return len(track) <= 5000 and all(abs(points) <= 1000 for points in track) and 2 <= reach <= 6


def small(rng: Random) -> Input:
    reach, longest = rng.choice([(2, 12), (2, 12), (3, 7), (3, 7), (4, 5), (5, 4), (6, 4)])
    low, high = rng.choice([(-2, 2), (0, 9), (-9, 9), (-9, 0)])
    return [rng.randint(low, high) for _ in range(rng.randint(2, longest))], reach


def large(rng: Random) -> Input:
    low, high = rng.choice([(-1000, 1000), (0, 1000), (-1000, 100)])
    return [rng.randint(low, high) for _ in range(5000)], rng.randint(3, 6)


def edge() -> list[Input]:
    return [([], 6), ([1000], 2), ([-1000], 2), ([-5, -5], 2), ([0, 0, 0], 3), ([3, 3, 3, 3], 6)]
