from random import Random

Input = tuple[list[list[int]], int, list[list[int]]]


def valid(runs: list[list[int]], half: int, queries: list[list[int]]) -> bool:
    return (
        1 <= len(runs) <= 200
        and all(len(run) == 2 and 0 <= run[0] <= 10**6 and 1 <= run[1] <= 10**10 for run in runs)
        and 1 <= half <= 10**6
        and len(queries) <= 100
        and all(
            len(query) == 2 and 0 <= query[0] <= 10**12 and 0 <= query[1] < sum(c for _, c in runs)
            for query in queries
        )
    )


def random_row(rng: Random, count: int, top: int, most: int, half: int, asked: int) -> Input:
    runs = [[rng.randint(0, top), rng.randint(1, most)] for _ in range(count)]
    size = sum(length for _, length in runs)
    latest = min(10**12, size // half + 2)
    queries = [
        [rng.randint(0, latest // rng.choice([1, 2, 5])), rng.randrange(size)] for _ in range(asked)
    ]
    return runs, half, queries


def small(rng: Random) -> Input:
    top, most = rng.choice([1, 4, 30]), rng.choice([1, 4, 12])
    return random_row(rng, rng.randint(1, 12), top, most, rng.choice([1, 1, 2, 3, 5]), 14)


def large(rng: Random) -> Input:
    half = rng.choice([1, 2, 7, 1000, rng.randint(1, 10**4)])
    return random_row(rng, 200, rng.choice([9, 10**6, 10**6]), 10**10, half, 100)


def edge() -> list[Input]:
    return [
        ([[0, 1]], 1, []),
        ([[7, 1]], 1, [[0, 0], [5, 0]]),
        ([[10**6, 2], [0, 1]], 10**6, [[0, 0], [1, 0], [2, 2]]),
        ([[2, 3], [1, 3]], 1, [[500, 2], [500, 3]]),
    ]
