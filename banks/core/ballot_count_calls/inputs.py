from random import Random

Input = tuple[int, int, int, list[int]]


def valid(candidates: int, seats: int, minimum: int, ballots: list[int]) -> bool:
    return (
        1 <= seats <= candidates <= 150
        and 0 <= minimum <= 200_000
        and len(ballots) <= 200_000
        and all(-1 <= ballot < candidates for ballot in ballots)
    )


def small(rng: Random) -> Input:
    candidates = rng.choice([1, 2, 3, 3, 4, 4, 4, 5])
    weights = [rng.choice([1, 2, 5]) for _ in range(candidates + 1)]
    count = rng.randint(1, 8 if candidates == 5 else 11)
    ballots = rng.choices(range(-1, candidates), weights, k=count)
    seats = rng.randint(1, max(1, candidates - (rng.random() < 0.8)))
    return candidates, seats, rng.choice([0, 0, 0, 1, 2, 3, 5]), ballots


def large(rng: Random) -> Input:
    skew = rng.choice([0, 1, 3])
    weights = [rng.random() ** skew for _ in range(151)]
    ballots = rng.choices(range(-1, 150), weights, k=200_000)
    return 150, rng.randint(40, 110), rng.choice([0, 900, 1330]), ballots


def edge() -> list[Input]:
    return [
        (1, 1, 0, []),
        (3, 2, 1, []),
        (3, 3, 0, [0, 1, 2]),
        (2, 1, 200_000, [0, 1]),
        (5, 3, 0, [-1]),
        (4, 2, 0, [-1, -1, -1, -1]),
    ]
