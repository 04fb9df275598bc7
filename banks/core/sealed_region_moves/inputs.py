from random import Random

Input = tuple[int, int, list[list[int]]]


def valid(height: int, width: int, moves: list[list[int]]) -> bool:
    return (
        1 <= height <= 250
        and 1 <= width <= 250
        and len(moves) <= 50_000
        and all(len(move) == 3 for move in moves)
        and all(0 <= r < height and 0 <= c < width and 0 <= kind <= 3 for r, c, kind in moves)
        and len({(r, c) for r, c, _ in moves}) == len(moves)
    )


def small(rng: Random) -> Input:
    height, width = rng.randint(1, 4), rng.randint(1, 4)
    terrains = rng.choice([[0], [0, 1], [0, 2, 2, 2], [0, 1, 2, 3]])
    moves = [[r, c, rng.choice(terrains)] for r in range(height) for c in range(width)]
    rng.shuffle(moves)
    return height, width, moves[rng.choice([0, 0, 1, 3]) :]


def large(rng: Random) -> Input:
    height, width = rng.choice([(200, 250), (250, 200)])
    mixed = rng.choice([0.02, 0.15])
    moves = [
        [r, c, rng.randint(1, 3) if rng.random() < mixed else 0]
        for r in range(height)
        for c in range(width)
    ]
    if rng.random() < 0.5:
        rng.shuffle(moves)
    return height, width, moves


def edge() -> list[Input]:
    ring = [[r, c, 0] for r in range(3) for c in range(3) if (r, c) != (1, 1)]
    return [
        (1, 1, []),
        (3, 3, [*ring, [1, 1, 0]]),
        (3, 3, [*ring, [1, 1, 3]]),
        (250, 250, [[249, 249, 3], [248, 249, 0], [249, 248, 0]]),
    ]
