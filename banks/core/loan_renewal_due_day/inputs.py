from random import Random

Input = tuple[int, int, int, int, bool]


def valid(today: int, due: int, renewals: int, waiting: int, staff: bool) -> bool:
    return 1 <= today <= 1000 and 1 <= due <= 1000 and 0 <= renewals <= 10 and 0 <= waiting <= 10


def small(rng: Random) -> Input:
    today = rng.randint(10, 30)
    due = today + rng.choice([-8, -7, -3, -1, 0, 0, 1, 4, 7, 8, 15, 20, 25])
    renewals = rng.choice([0, 0, 0, 1, 1, 1, 2, 3, 4])
    return today, due, renewals, rng.choice([0, 0, 0, 1, 2, 3]), rng.random() < 0.5


def large(rng: Random) -> Input:
    return (
        rng.randint(960, 990),
        rng.randint(970, 1000),
        rng.randint(0, 2),
        rng.randint(0, 10),
        True,
    )


def edge() -> list[Input]:
    return [
        (1, 1, 0, 0, False),
        (1000, 1000, 3, 10, True),
        (1, 1000, 10, 0, True),
        (7, 14, 0, 1, False),
        (7, 21, 0, 2, False),
        (8, 1, 1, 0, False),
        (9, 1, 0, 0, True),
        (5, 5, 0, 10, False),
    ]
