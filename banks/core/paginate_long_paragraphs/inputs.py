from random import Random

Input = tuple[list[int], int, int, int]


def valid(lengths: list[int], height: int, head: int, tail: int) -> bool:
    return (
        len(lengths) <= 20_000
        and all(1 <= length <= 10**9 for length in lengths)
        and all(1 <= value <= 1000 for value in (height, head, tail))
    )


def small(rng: Random) -> Input:
    lengths = [rng.randint(1, rng.choice([3, 9, 30])) for _ in range(rng.randint(1, 7))]
    top = rng.choice([3, 3, 10])
    return lengths, rng.randint(1, 9), rng.randint(1, top), rng.randint(1, top)


def large(rng: Random) -> Input:
    lengths = [rng.randint(1, rng.choice([20, 2000, 10**9])) for _ in range(20_000)]
    height = rng.choice([1, 40, 1000])
    return lengths, height, rng.randint(1, min(height + 1, 1000)), rng.randint(1, 60)


def edge() -> list[Input]:
    return [
        ([], 1, 1, 1),
        ([1, 1, 2], 1, 1, 1),
        ([4, 8, 1], 4, 1, 1),
        ([3, 1], 4, 1, 1),
        ([20], 4, 2, 9),
        ([1, 9], 3, 1000, 1000),
        ([1000, 1001], 1000, 1, 1000),
    ]
