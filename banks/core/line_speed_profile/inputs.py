from random import Random

Input = tuple[int, int, int, int, int, list[list[int]]]


def valid(length: int, train: int, top: int, rise: int, fall: int, limits: list[list[int]]) -> bool:
    return (
        1 <= length <= 10**9
        and 0 <= train <= 10**9
        and all(1 <= value <= 10**6 for value in (top, rise, fall))
        and len(limits) <= 20_000
        and all(
            len(row) == 3 and 0 <= row[0] <= row[1] <= length and 0 <= row[2] <= 10**6
            for row in limits
        )
    )


def small(rng: Random) -> Input:
    length = rng.randint(1, rng.choice([8, 40, 40]))
    top = rng.randint(1, rng.choice([6, 30]))
    limits = []
    for _ in range(rng.randint(0, 6)):
        start = rng.randint(0, length)
        end = min(length, start + rng.choice([0, 0, 1, 3, 15]))
        limits.append([start, end, rng.randint(0, top + 2)])
    return length, rng.choice([0, 0, 1, 2, 6]), top, rng.randint(1, 5), rng.randint(1, 5), limits


def large(rng: Random) -> Input:
    # Long, mild limits overlap one another, and short, harsh ones lie among them.
    limits = []
    for _ in range(10_000):
        start, end = sorted(rng.randint(0, 10**9) for _ in range(2))
        limits.append([start, end, 500_000 + (end - start) // 2000])
        start = rng.randint(0, 10**9 - 10**4)
        limits.append([start, start + rng.randint(0, 10**4), rng.randint(0, 600_000)])
    slope = rng.choice([3, 40, 2000])
    return 10**9, rng.randint(0, 10**4), 10**6, rng.randint(1, slope), rng.randint(1, slope), limits


def edge() -> list[Input]:
    return [
        (1, 0, 1, 1, 1, []),
        (2, 0, 10**6, 10**6, 10**6, []),
        (9, 10**9, 5, 2, 2, [[0, 0, 0]]),
        (9, 3, 50, 9, 1, [[9, 9, 7], [0, 0, 2]]),
        (10**9, 0, 10**6, 1, 10**6, []),
    ]
