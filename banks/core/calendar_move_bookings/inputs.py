import re
from random import Random

Input = tuple[str, list[list[int]]]


def valid(day: str, moves: list[list[int]]) -> bool:
    return (
        bool(re.fullmatch(r"[a-z.]{0,100}", day))
        and len(moves) <= 1000
        and all(len(move) == 2 and all(-100 <= slot <= 200 for slot in move) for move in moves)
    )


def random_day(rng: Random, length: int, count: int) -> Input:
    """A day and moves that are free of faults."""
    order = rng.sample(range(length), length)
    cut = rng.randint(1, length - 1)
    booked, free = order[:cut], order[cut:]
    day = "".join(rng.choice("abc") if slot in booked else "." for slot in range(length))
    moves = []
    for _ in range(count):
        i, j = rng.randrange(len(booked)), rng.randrange(len(free))
        moves.append([booked[i], free[j]])
        booked[i], free[j] = free[j], booked[i]
    return day, moves


def small(rng: Random) -> Input:
    day, moves = random_day(rng, rng.randint(2, 6), rng.randint(0, 4))
    for _ in range(rng.choice([0, 0, 1, 2])):
        moves.insert(rng.randint(0, len(moves)), [rng.randint(-1, len(day)) for _ in range(2)])
    return day, moves


def large(rng: Random) -> Input:
    return random_day(rng, 100, 1000)


def edge() -> list[Input]:
    return [
        ("", []),
        ("", [[0, 0]]),
        ("a", [[0, 0]]),
        ("a.", [[0, -1]]),
        ("a.", [[1, 2]]),
        ("..", [[0, 1], [0, 2]]),
    ]
