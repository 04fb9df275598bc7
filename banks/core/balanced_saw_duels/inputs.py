from random import Random

Input = tuple[list[list[list[int]]]]

# The shorter sides at which boards differ from the usual one.
UNUSUAL = [1, 2, 6, 12, 16, 26, 52, 106, 212, 426, 852, 1706, 3412]


def valid(games: list[list[list[int]]]) -> bool:
    return len(games) <= 10_000 and all(
        len(boards) <= 4
        and all(len(board) == 2 and all(1 <= side <= 4000 for side in board) for board in boards)
        for boards in games
    )


def small_board(rng: Random) -> list[int]:
    short, long = rng.choice([(2, 18), (2, 10), (4, 8), (6, 7)])
    return rng.sample([rng.randint(1, short), rng.randint(1, long)], 2)


def small(rng: Random) -> Input:
    sizes = rng.choices([1, 2, 2], k=rng.randint(1, 5))
    return ([[small_board(rng) for _ in range(size)] for size in sizes],)


def large_board(rng: Random) -> list[int]:
    if rng.random() < 0.4:
        return [rng.randint(1, 4000), rng.randint(1, 4000)]
    short = rng.choice(UNUSUAL)
    longest = min(4000, rng.choice([2 * short, 6 * short, 4000]))
    return rng.sample([short, rng.randint(short, longest)], 2)


def large(rng: Random) -> Input:
    return ([[large_board(rng) for _ in range(rng.randint(1, 4))] for _ in range(10_000)],)


def edge() -> list[Input]:
    return [
        ([],),
        ([[], [[1, 1]], [[2, 2]] * 4, [[3, 3]] * 3],),
        ([[[1, long]] for long in range(1, 41)],),
        ([[[6, long], [1, 3]] for long in range(1, 13)],),
        ([[[side, side], [1, 3]] for side in UNUSUAL],),
        ([[[3412, 3412]], [[1706, 3412]], [[426, 852]], [[4000, 4000]], [[1, 4000]]],),
    ]
