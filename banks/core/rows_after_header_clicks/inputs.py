import re
from random import Random

Input = tuple[list[list[str]], list[int]]
CELLS = ["", "", "0", "-0", "7", "07", "10", "-2", "-10", "a", "A", "B", "ab", "-", "--1", "1e1"]


def valid(rows: list[list[str]], clicks: list[int]) -> bool:
    return (
        1 <= len(rows) <= 5000
        and 1 <= len(rows[0]) <= 6
        and all(len(row) == len(rows[0]) for row in rows)
        and all(re.fullmatch("[A-Za-z0-9-]{0,6}", cell) for row in rows for cell in row)
        and len(clicks) <= 100_000
        and all(-1 <= click < len(rows[0]) for click in clicks)
    )


def random_table(rng: Random, height: int, width: int, count: int, variety: int) -> Input:
    pools = [rng.sample(CELLS, variety) for _ in range(width)]
    clicks: list[int] = []
    while len(clicks) < count:
        clicks += [rng.randrange(-1, width)] * rng.choice([1, 1, 2, 3])
    return [[rng.choice(pool) for pool in pools] for _ in range(height)], clicks[:count]


def small(rng: Random) -> Input:
    return random_table(
        rng, rng.randint(2, 8), rng.randint(1, 3), rng.randint(1, 9), rng.choice([2, 3, 8])
    )


def large(rng: Random) -> Input:
    rows, clicks = random_table(rng, 5000, 6, 100_000, rng.choice([4, 16]))
    # One column is clicked only near the start, yet still breaks ties at the end.
    return rows, clicks[:100] + [max(click, 1) if click >= 0 else -1 for click in clicks[100:]]


def edge() -> list[Input]:
    return [
        ([[""]], []),
        ([["b"], ["a"]], []),
        ([[""], ["a"], [""]], [0, -1]),
        ([["0"], ["-0"], ["00"]], [0, 0, 0, 0]),
        ([["1"], ["2"]], [0, -1, -1, 0]),
        ([[cell] for cell in CELLS], [0, 0]),
    ]
