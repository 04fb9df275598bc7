from random import Random

Input = tuple[list[int], list[int]]


def valid(melody: list[int], entries: list[int]) -> bool:
    return (
        len(melody) <= 1000
        and all(0 <= pitch <= 127 for pitch in melody)
        and len(entries) <= 8
        and all(0 <= entry <= 1000 for entry in entries)
    )


def small(rng: Random) -> Input:
    melody = rng.choices([0, 1, 2, 3, 4, 6, 14], k=rng.randint(2, 10))
    return melody, [rng.randint(0, 5) for _ in range(rng.randint(1, 4))]


def large(rng: Random) -> Input:
    return [rng.randint(0, 127) for _ in range(1000)], [rng.randint(0, 1000) for _ in range(8)]


def edge() -> list[Input]:
    return [([], []), ([], [0, 1]), ([1, 2], []), ([127, 126], [1000, 999]), ([0, 1, 0], [0, 1])]
