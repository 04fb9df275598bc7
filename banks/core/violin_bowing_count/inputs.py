from random import Random

Input = tuple[list[int], list[bool], int]


def valid(lengths: list[int], accents: list[bool], bow: int) -> bool:
    return 1 <= len(lengths) == len(accents) <= 1000 and all(
        1 <= beats <= 32 for beats in [*lengths, bow]
    )


def small(rng: Random) -> Input:
    count = rng.randint(1, 9)
    return (
        rng.choices([1, 1, 2, 3], k=count),
        [rng.random() < 0.2 for _ in range(count)],
        rng.randint(2, 7),
    )


def large(rng: Random) -> Input:
    accents = [i % 7 == 0 and rng.random() < 0.3 for i in range(1000)]
    return rng.choices(range(1, 5), k=1000), accents, rng.randint(8, 32)


def edge() -> list[Input]:
    return [
        ([1], [False], 1),
        ([32], [True], 32),
        ([2], [False], 1),
        ([1, 1, 1], [True, False, True], 1),
    ]
