from random import Random

Input = tuple[list[int], list[int], int, list[list[int]]]


def valid(times: list[int], readings: list[int], max_gap: int, queries: list[list[int]]) -> bool:
    return (
        max(len(times), len(readings)) <= 70_000
        and all(0 <= value <= 10**9 for value in times + readings)
        and 1 <= max_gap <= 10**9
        and len(queries) <= 60_000
        and all(len(query) == 2 for query in queries)
        and all(0 <= start <= 10**9 and 0 <= budget <= 10**14 for start, budget in queries)
    )


def small(rng: Random) -> Input:
    times = sorted(rng.sample(range(20), rng.randint(1, 12)))
    readings = [rng.randint(0, 4) for _ in times]
    queries = [
        [rng.randint(0, times[-1]), rng.choice([0, 1, 1, 2, 3, 4, 7])]
        for _ in range(rng.randint(0, 7))
    ]
    if rng.random() < 0.2:
        queries.insert(rng.randint(0, len(queries)), [times[-1] + 1, rng.randint(0, 2)])
    if rng.random() < 0.15:
        times[rng.randrange(len(times))] = rng.choice(times)
    if rng.random() < 0.12:
        readings = rng.choice([readings[1:], [*readings, 1]])
    return times, readings, rng.choice([1, 2, 3, 20]), queries


def large(rng: Random) -> Input:
    times = sorted(rng.sample(range(10**9), 70_000))
    readings = rng.choices(range(10**9), k=70_000)
    starts = rng.choices(range(times[rng.choice([20_000, -1])]), k=60_000)
    budgets = rng.choices(range(2 * 10**13), k=60_000)
    return times, readings, rng.choice([40_000, 10**9]), [list(q) for q in zip(starts, budgets)]


def edge() -> list[Input]:
    return [
        ([], [], 1, []),
        ([], [], 1, [[0, 0]]),
        ([], [1], 1, [[0, 0]]),
        ([3, 3], [1, 2], 1, []),
        ([0, 10**9], [0, 10**9], 10**9, [[0, 10**9], [0, 10**14], [10**9, 0]]),
    ]
