from random import Random

Input = tuple[list[int], list[list[int]]]


def valid(changes: list[int], queries: list[list[int]]) -> bool:
    return (
        1 <= len(changes) <= 40_000
        and all(abs(change) <= 10**6 for change in changes)
        and len(queries) <= 20_000
        and all(
            len(q) == 4 and 0 <= q[0] <= q[1] < len(changes) and 0 <= q[3] <= q[2] <= 10**9
            for q in queries
        )
    )


def small(rng: Random) -> Input:
    days, top = rng.randint(1, 30), rng.choice([1, 3, 9, 100])
    queries = []
    for _ in range(rng.randint(1, 10)):
        capacity = rng.randint(0, top * rng.randint(1, 3))
        span = sorted(rng.randrange(days) for _ in range(2))
        queries.append([*span, capacity, rng.randint(0, capacity)])
    return [rng.randint(-top, top) for _ in range(days)], queries


def large(rng: Random) -> Input:
    days, shape = 40_000, rng.randrange(3)
    if shape == 0:
        changes = [rng.randint(-(10**6), 10**6) for _ in range(days)]
    elif shape == 1:
        changes = [(-1) ** i * (10**6 - 24 * i - rng.randrange(12)) for i in range(days)]
    else:
        changes = [(-1) ** i * (abs(i - 20_000) * 20 + rng.randrange(9000)) for i in range(days)]
    queries = []
    for _ in range(20_000):
        capacity = rng.randrange(10 ** rng.choice([5, 6, 6, 7] if shape == 0 else [5, 6]))
        span = [rng.randrange(5000), days - 1 - rng.randrange(5000)]
        queries.append([*span, capacity, rng.randint(0, capacity)])
    return changes, queries


def edge() -> list[Input]:
    return [
        ([0], []),
        ([0], [[0, 0, 0, 0]]),
        ([10**6] * 3, [[0, 2, 10**9, 10**9], [0, 2, 10**9, 0]]),
        ([-5, 5, -5, 5], [[0, 3, 5, 5], [0, 3, 4, 0], [1, 3, 5, 1]]),
    ]
