from random import Random

Input = tuple[int, int, int, bool]


def valid(health: int, shield: int, damage: int, piercing: bool) -> bool:
    return 1 <= health <= 1000 and 0 <= shield <= 1000 and 0 <= damage <= 1000


def small(rng: Random) -> Input:
    return (
        rng.choice([1, 2, 5, 9, 10, 11, 15]),
        rng.randint(0, 8),
        rng.randint(0, rng.choice([10, 30])),
        rng.random() < 0.4,
    )


def large(rng: Random) -> Input:
    return rng.randint(1, 1000), rng.randint(0, 500), rng.randint(500, 1000), rng.random() < 0.5


def edge() -> list[Input]:
    return [
        (1, 0, 0, False),
        (10, 0, 10, True),
        (9, 0, 9, True),
        (10, 1, 20, False),
        (1, 1000, 1000, False),
    ]
