from random import Random

Input = tuple[list[str], int, int]


def valid(board: list[str], row: int, column: int) -> bool:
    return (
        0 <= row < len(board) <= 6
        and all(len(line) == len(board[0]) and set(line) <= set(".123") for line in board)
        and 0 <= column < len(board[0]) <= 6
        and board[row][column] != "."
        and sum(square != "." for line in board for square in line) <= 12
    )


def random_game(rng: Random, height: int, width: int, count: int, numbers: str) -> Input:
    spots = rng.sample(range(height * width), min(count, height * width))
    squares = "".join(rng.choice(numbers) if i in spots else "." for i in range(height * width))
    row, column = divmod(spots[0], width)
    return [squares[r * width : (r + 1) * width] for r in range(height)], row, column


def small(rng: Random) -> Input:
    height, width = rng.choice([(1, 6), (6, 1), (2, 5), (6, 2), (3, 3), (3, 4), (4, 3), (4, 4)])
    return random_game(
        rng, height, width, rng.randint(6, 12), rng.choice(["1112", "11223", "1123"])
    )


def large(rng: Random) -> Input:
    height, width = rng.choice([(3, 4), (4, 4), (2, 6), (6, 6)])
    return random_game(rng, height, width, 12, "1111111123")


def edge() -> list[Input]:
    return [
        (["1"], 0, 0),
        (["23311", ".2.11"], 1, 3),
        (["121", "221", "111"], 0, 1),
        (["11111", "33112"], 1, 0),
        (["111"], 0, 0),
        (["3111"], 0, 0),
        (["1....1", *["......"] * 4, "1....3"], 0, 0),
        (["1111"] * 3, 1, 1),
        ([".12", ".1.", "11."], 0, 1),
        (["12", "1.", ".."], 0, 0),
    ]
