from random import Random

Input = tuple[list[list[int]]]


def valid(boards: list[list[int]]) -> bool:
    return len(boards) <= 40_000 and all(
        len(board) == 2 and all(1 <= side <= 400 for side in board) for board in boards
    )


def small(rng: Random) -> Input:
    width, height = rng.choice([(8, 8), (25, 25), (70, 40), (150, 9), (12, 120)])
    return ([[rng.randint(1, width), rng.randint(1, height)] for _ in range(rng.randint(1, 3))],)


def large(rng: Random) -> Input:
    return ([[cell // 400 + 1, cell % 400 + 1] for cell in rng.sample(range(160_000), 40_000)],)


def edge() -> list[Input]:
    return [
        ([],),
        ([[width, height] for width in range(1, 21) for height in range(1, 21)],),
        ([[400, side] for side in range(1, 13)] + [[side, 400] for side in range(1, 13)],),
        ([[width, 50] for width in range(80, 110)],),
        ([[400, 400]],),
        ([[400, 200], [399, 200]],),
    ]
