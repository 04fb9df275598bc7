from random import Random

Input = tuple[list[list[int]], list[int]]


def valid(pits: list[list[int]], columns: list[int]) -> bool:
    return (
        len(pits) <= 500
        and all(len(pit) == 2 and min(pit) >= 0 and max(pit) <= 30 for pit in pits)
        and len(columns) <= 2000
        and all(0 <= x <= 10**15 for x in columns)
    )


def random_pits(rng: Random, width: int, height: int) -> list[list[int]]:
    density = rng.choice([0.3, 0.7, 0.95])
    return [[x, y] for x in range(width) for y in range(height) if rng.random() < density][:500]


def small(rng: Random) -> Input:
    pits = random_pits(rng, rng.randint(1, 7), rng.randint(1, 7))
    return pits, [rng.randint(0, rng.choice([10, 200])) for _ in range(8)]


def large(rng: Random) -> Input:
    columns = [rng.randint(0, 10 ** rng.choice([3, 4, 6, 9, 15, 15])) for _ in range(2000)]
    return random_pits(rng, rng.randint(8, 31), rng.randint(8, 31)), columns


def edge() -> list[Input]:
    return [
        ([], []),
        ([[0, 0], [0, 0]], [0, 0, 1]),
        ([[0, y] for y in range(31)], list(range(70))),
        ([[x, 0] for x in range(31)], list(range(70))),
        ([], [10**15, 10**15 - 1]),
    ]
