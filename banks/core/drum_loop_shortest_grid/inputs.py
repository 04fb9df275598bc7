from random import Random

Input = tuple[int, list[int]]


def valid(length: int, hits: list[int]) -> bool:
    return 1 <= length <= 1000 and len(hits) <= 1000 and all(0 <= hit < length for hit in hits)


def small(rng: Random) -> Input:
    step = rng.randint(1, 6)
    length = step * rng.randint(1, 8) + rng.choice([0, 0, 0, 1, 2])
    return length, rng.choices(range(rng.randrange(step), length, step), k=rng.randint(1, 5))


def large(rng: Random) -> Input:
    step = rng.choice([1, 2, 5, 6, 8])
    return 1000, rng.choices(range(rng.randrange(50), 1000, step), k=rng.choice([30, 1000]))


def edge() -> list[Input]:
    return [(1, []), (12, []), (1, [0]), (1000, [999]), (8, [0, 2, 4, 6]), (30, [0, 6, 16])]
