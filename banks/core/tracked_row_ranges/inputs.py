import re
from random import Random

Input = tuple[int, list[list[int]], list[str]]
VERBS = ["above", "below", "between", "between", "delete", "delete", "delete"]
EDIT = re.compile("(?:above|below|between|delete) ([1-9][0-9]*) ([1-9][0-9]*)")


def valid(height: int, ranges: list[list[int]], edits: list[str]) -> bool:
    return (
        1 <= height <= 10**9
        and len(ranges) <= 30_000
        and all(len(span) == 2 and 1 <= span[0] <= span[1] <= height for span in ranges)
        and len(edits) <= 10_000
        and all(
            match and max(int(match[1]), int(match[2])) <= height
            for match in map(EDIT.fullmatch, edits)
        )
    )


def draw(rng: Random, height: int, top: int, ranges: int, edits: int, most: int) -> Input:
    return (
        height,
        [sorted([rng.randint(1, top), rng.randint(1, top)]) for _ in range(ranges)],
        [f"{rng.choice(VERBS)} {rng.randint(1, top)} {rng.randint(1, most)}" for _ in range(edits)],
    )


def small(rng: Random) -> Input:
    height = rng.randint(3, 16)
    top = rng.choice([height, min(height, 6)])
    return draw(rng, height, top, rng.randint(1, 6), rng.randint(1, 7), rng.choice([1, 2, 3]))


def large(rng: Random) -> Input:
    height, most = rng.choice([(10**9, 1000), (10**9, 50_000), (100_000, 4)])
    return draw(rng, height, height, 30_000, 10_000, most)


def edge() -> list[Input]:
    return [
        (1, [], []),
        (1, [], ["delete 1 1"]),
        (1, [[1, 1]], ["above 1 1", "between 1 1"]),
        (5, [[1, 5], [5, 5]], ["delete 4 5", "below 3 5"]),
        (9, [[3, 4]], ["delete 3 2", "between 2 2", "above 3 1", "below 2 1"]),
        (9, [[3, 4]], ["between 3 2", "delete 6 1", "delete 3 1"]),
    ]
