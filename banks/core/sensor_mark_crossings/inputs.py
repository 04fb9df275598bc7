from random import Random

Input = tuple[list[int], list[int]]


def valid(readings: list[int], marks: list[int]) -> bool:
    return (
        len(readings) <= 1000
        and len(marks) <= 100
        and all(0 <= level <= 1000 for level in readings + marks)
    )


def small(rng: Random) -> Input:
    return [rng.randint(0, 6) for _ in range(rng.randint(0, 9))], [
        rng.randint(0, 7) for _ in range(rng.randint(1, 4))
    ]


def large(rng: Random) -> Input:
    return [min(1000, i + rng.randint(0, 50)) for i in range(1000)], [
        rng.randint(0, 1000) for _ in range(100)
    ]


def edge() -> list[Input]:
    return [([], []), ([1, 2], []), ([3], [3]), ([0, 1000], [0, 1000]), ([5, 1], [3])]
