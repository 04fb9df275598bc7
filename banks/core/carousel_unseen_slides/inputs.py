from random import Random

Input = tuple[int, int, int]


def valid(count: int, start: int, jump: int) -> bool:
    return 1 <= start <= count <= 1000 and 0 <= jump <= 1000


def small(rng: Random) -> Input:
    count = rng.choice([2, 3, 4, 6, 7, 8, 9, 10, 12])
    return count, rng.randint(1, count), rng.randint(0, 16)


def large(rng: Random) -> Input:
    count = rng.choice([960, 997, 1000])
    return count, rng.randint(1, count), rng.randint(1, 200) * rng.choice([1, 4, 5])


def edge() -> list[Input]:
    return [(1, 1, 0), (1, 1, 1000), (4, 4, 4), (4, 1, 0), (1000, 1000, 1)]
