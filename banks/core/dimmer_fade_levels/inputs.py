from random import Random

Input = tuple[int, list[int], int, int]


def valid(start: int, targets: list[int], up: int, down: int) -> bool:
    return (
        len(targets) <= 1000
        and all(0 <= level <= 100 for level in [start, *targets])
        and 1 <= up <= 100
        and 1 <= down <= 100
    )


def small(rng: Random) -> Input:
    return (
        rng.randint(0, 9),
        [rng.randint(0, 9) for _ in range(rng.randint(0, 8))],
        rng.randint(1, 5),
        rng.randint(1, 5),
    )


def large(rng: Random) -> Input:
    return (
        rng.randint(0, 100),
        [rng.randint(0, 100) for _ in range(1000)],
        rng.randint(1, 50),
        rng.randint(1, 50),
    )


def edge() -> list[Input]:
    return [(0, [], 1, 1), (0, [100, 0], 100, 100), (100, [0, 0, 100], 1, 1), (4, [4], 2, 3)]
