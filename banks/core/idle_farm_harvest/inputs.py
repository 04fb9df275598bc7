from random import Random

Input = tuple[list[int]]


def valid(weeds: list[int]) -> bool:
    return len(weeds) <= 1000 and all(0 <= loss <= 1000 for loss in weeds)


def small(rng: Random) -> Input:
    losses = rng.choice([[0, 0, 1, 2], [0] * 8 + [1], [0] * 8 + [3, 30]])
    return (rng.choices(losses, k=rng.randint(1, 30)),)


def large(rng: Random) -> Input:
    calm = rng.randint(30, 200)
    return ([0] * calm + [rng.randint(0, calm // 10) for _ in range(1000 - calm)],)


def edge() -> list[Input]:
    return [([],), ([0],), ([10],), ([11],), ([1000, 0],), ([0] * 1000,)]
