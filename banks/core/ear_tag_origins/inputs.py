from random import Random

Input = tuple[list[int], list[list[int]]]


def valid(herd: list[int], changes: list[list[int]]) -> bool:
    return (
        len(set(herd)) == len(herd) <= 1000
        and all(1 <= tag <= 9999 for tag in herd)
        and len(changes) <= 1000
        and all(
            len(pair) == 2 and 1 <= pair[0] <= 9999 and 0 <= pair[1] <= 9999 for pair in changes
        )
    )


def small(rng: Random) -> Input:
    herd = rng.sample(range(1, 7), rng.randint(1, 5))
    return herd, [[rng.randint(1, 6), rng.randint(0, 6)] for _ in range(rng.randint(1, 9))]


def large(rng: Random) -> Input:
    tags = range(8500, 10_000)
    choices = [*tags] + [0] * 100
    return rng.sample(tags, 1000), [[rng.choice(tags), rng.choice(choices)] for _ in range(1000)]


def edge() -> list[Input]:
    return [
        ([], []),
        ([], [[1, 2]]),
        ([1], [[1, 1]]),
        ([1, 2], [[1, 0], [2, 1]]),
        ([9, 10], [[9, 10]]),
    ]
