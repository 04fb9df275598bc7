from random import Random

Input = tuple[list[list[int]]]


def valid(fires: list[list[int]]) -> bool:
    return (
        1 <= len(fires) <= 30
        and 1 <= len(fires[0]) <= 30
        and all(len(row) == len(fires[0]) for row in fires)
        and all(0 <= fire <= 1000 for row in fires for fire in row)
    )


def random_map(rng: Random, height: int, width: int, top: int) -> Input:
    return ([[rng.choice([0, rng.randint(1, top)]) for _ in range(width)] for _ in range(height)],)


def small(rng: Random) -> Input:
    return random_map(rng, rng.randint(1, 4), rng.randint(1, 4), 30)


def large(rng: Random) -> Input:
    return random_map(rng, 30, 30, 1000)


def edge() -> list[Input]:
    return [([[0]],), ([[1000, 0, 0, 0]],), ([[0], [9]],), ([[1000, 1000], [1000, 1000]],)]
