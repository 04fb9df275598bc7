from random import Random

Input = tuple[list[str], str]
STEPS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}
OPPOSITE = str.maketrans("UDLR", "DURL")


def free_cells(floor: list[str]) -> set[tuple[int, int]]:
    return {(r, c) for r, line in enumerate(floor) for c, mark in enumerate(line) if mark != "#"}


def valid(floor: list[str], moves: str) -> bool:
    marks = "".join(floor)
    if not (
        1 <= len(floor) <= 200
        and all(len(line) == len(floor[0]) <= 200 for line in floor)
        and set(marks) <= set(".#S")
        and marks.count("S") == 1
        and len(moves) <= 100_000
        and set(moves) <= set(STEPS)
    ):
        return False
    free = free_cells(floor)
    row, column = divmod(marks.index("S"), len(floor[0]))
    for move in moves:
        row, column = row + STEPS[move][0], column + STEPS[move][1]
        if (row, column) not in free:
            return False
    return True


def wander(rng: Random, rows: int, columns: int, pillars: int, count: int) -> Input:
    grid = [["."] * columns for _ in range(rows)]
    for _ in range(pillars):
        margin = int(min(rows, columns) > 2 and rng.random() < 0.8)
        grid[rng.randrange(margin, rows - margin)][rng.randrange(margin, columns - margin)] = "#"
    row, column = rng.randrange(rows), rng.randrange(columns)
    grid[row][column] = "S"
    floor = ["".join(line) for line in grid]
    free = free_cells(floor)
    moves = []
    move = "R"
    for _ in range(count):
        # Mostly go straight on, and seldom turn back.
        if rng.random() < 0.3 or (row + STEPS[move][0], column + STEPS[move][1]) not in free:
            ways = [way for way, (r, c) in STEPS.items() if (row + r, column + c) in free]
            if not ways:
                break
            onward = [way for way in ways if way != move.translate(OPPOSITE)]
            move = rng.choice(onward if onward and rng.random() < 0.9 else ways)
        row, column = row + STEPS[move][0], column + STEPS[move][1]
        moves.append(move)
    return floor, "".join(moves)


def small(rng: Random) -> Input:
    return wander(rng, rng.randint(2, 6), rng.randint(3, 6), rng.randint(1, 3), rng.randint(4, 26))


def large(rng: Random) -> Input:
    floor, moves = wander(rng, 200, 200, rng.choice([60, 1500, 6000]), 70_000)
    return floor, moves + moves[::-1][:30_000].translate(OPPOSITE)


def edge() -> list[Input]:
    around_left, around_right = "ULLDDRRU", "URRDDLLU"
    both = around_left + around_right + "DLLUURRD" + "DRRUULLD"
    return [
        (["S"], ""),
        (["S."], "RLRL"),
        (["S", "."], "DUD"),
        (["S..", ".#.", "..."], "RRDDLLUU" * 3 + "DDRRUULL" * 3),
        ([".....", ".#S#.", "....."], both),
        (["S...", ".#..", "..#.", "...."], "RRRDDDLLLUUU"),
    ]
