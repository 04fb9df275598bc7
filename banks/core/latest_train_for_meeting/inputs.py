from random import Random

Input = tuple[list[list[int]], list[int], int]


def valid(trains: list[list[int]], meetings: list[int], walk: int) -> bool:
    return (
        len(trains) <= 1000
        and all(len(train) == 2 and 0 <= train[0] < train[1] <= 10_000 for train in trains)
        and len(meetings) <= 500
        and all(0 <= meeting <= 10_000 for meeting in meetings)
        and 0 <= walk <= 100
    )


def small(rng: Random) -> Input:
    trains = [sorted(rng.sample(range(7), 2)) for _ in range(rng.randint(0, 8))]
    return trains, [rng.randint(0, 9) for _ in range(rng.randint(1, 5))], rng.randint(0, 2)


def large(rng: Random) -> Input:
    trains = [[start, start + rng.randint(1, 200)] for start in rng.choices(range(9801), k=1000)]
    return trains, rng.choices(range(10_001), k=500), rng.randint(0, 100)


def edge() -> list[Input]:
    return [
        ([], [], 0),
        ([], [0], 0),
        ([[0, 1]], [], 0),
        ([[0, 1]], [0, 1], 0),
        ([[9999, 10_000]], [10_000], 100),
    ]
