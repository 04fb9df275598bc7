from random import Random

Input = tuple[int, list[list[int]], int, list[int]]


def valid(size: int, moves: list[list[int]], runs: int, positions: list[int]) -> bool:
    return (
        1 <= size <= 10**15
        and 0 <= runs <= 10**15
        and len(moves) <= 8
        and all(
            len(move) == 4
            and move[1] >= 1
            and 0 <= move[0] <= size - move[1]
            and 0 <= move[2] <= size - move[1]
            and move[3] in (0, 1)
            for move in moves
        )
        and len(positions) <= 5
        and all(0 <= position < size for position in positions)
    )


def random_moves(rng: Random, size: int, count: int, flips: float) -> list[list[int]]:
    moves = []
    for _ in range(count):
        length = rng.randint(1, size)
        start, target = (rng.randint(0, size - length) for _ in range(2))
        moves.append([start, length, target, int(rng.random() < flips)])
    return moves


def small(rng: Random) -> Input:
    size = rng.randint(1, rng.choice([6, 30, 300]))
    moves = random_moves(rng, size, rng.randint(1, 6), rng.choice([0, 0.3, 0.7]))
    runs = rng.randint(0, rng.choice([5, 200]))
    return size, moves, runs, [rng.randrange(size) for _ in range(rng.randint(1, 5))]


def large(rng: Random) -> Input:
    size = rng.randint(10**14, 10**15)
    moves = random_moves(rng, size, rng.randint(4, 6), 0)
    if rng.random() < 0.5:
        # Long blocks that move a short way make the lines creep.
        for move in moves:
            move[2] = max(0, move[0] - rng.randint(1, 10 ** rng.randint(1, 6)))
    if rng.random() < 0.5:
        moves.append([0, size - rng.randint(1, 99), 0, 1])
        moves.append([0, size, 0, 1])
    else:
        moves.append([rng.randrange(size // 2), rng.randint(1, 9), size - 20, 1])
        moves.append([0, 3, size - 3, 0])
    return size, moves, rng.randint(10**14, 10**15), [rng.randrange(size) for _ in range(5)]


def edge() -> list[Input]:
    return [
        (1, [], 0, []),
        (1, [[0, 1, 0, 1]], 7, [0]),
        (4, [], 9, [3, 0, 3]),
        (5, [[0, 5, 0, 1]], 3, [0, 1, 2, 3, 4]),
    ]
