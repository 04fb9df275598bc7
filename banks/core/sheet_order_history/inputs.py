import re
from random import Random

Input = tuple[list[list[str]], list[str]]
CELL = re.compile("[-A-Za-z0-9]{0,6}")
ACTION = re.compile("flip|undo|(asc|desc|top|bottom) (0|[1-9][0-9]*)")
VERBS = ["asc", "desc", "flip", "top", "bottom", "undo"]
VALUES = [
    *[[""], ["7", "07"], ["0", "-0"], ["10"], ["-3"], ["-12"], ["a", "A"], ["ab", "Ab"], ["B"]],
    *[["-"], ["--1"], ["1e2", "1E2"], ["inf"], ["2-"]],
]


def valid(cells: list[list[str]], actions: list[str]) -> bool:
    if not (1 <= len(cells) <= 20_000 and 1 <= len(cells[0]) <= 6 and len(actions) <= 100_000):
        return False
    width = len(cells[0])
    bound = {"asc": width, "desc": width, "top": len(cells), "bottom": len(cells)}
    return all(len(row) == width and all(map(CELL.fullmatch, row)) for row in cells) and all(
        match and (not match[1] or int(match[2]) < bound[match[1]])
        for match in map(ACTION.fullmatch, set(actions))
    )


def draw(rng: Random, height: int, width: int, count: int, weights: list[int]) -> Input:
    pools = [sum(rng.sample(VALUES, rng.randint(1, 3)), [""]) for _ in range(width)]
    cells = [[rng.choice(pool) for pool in pools] for _ in range(height)]
    actions = []
    for verb in rng.choices(VERBS, weights, k=count):
        bound = width if verb in ("asc", "desc") else height
        actions.append(verb if verb in ("flip", "undo") else f"{verb} {rng.randrange(bound)}")
    return cells, actions


def small(rng: Random) -> Input:
    return draw(rng, rng.randint(2, 8), rng.randint(1, 3), rng.randint(1, 10), [3, 3, 2, 1, 1, 2])


def large(rng: Random) -> Input:
    weights = rng.choice([[20, 20, 5, 1, 1, 5], [1, 1, 2, 8, 8, 1]])
    return draw(rng, 20_000, 6, 100_000, weights)


def edge() -> list[Input]:
    column = [[cell] for group in VALUES for cell in group]
    return [
        ([[""]], []),
        ([["b"], ["a"]], ["undo", "asc 0", "asc 0", "undo"]),
        ([["b"], ["a"]], ["flip", "undo", "undo"]),
        (column, ["asc 0"]),
        (column, ["desc 0"]),
        (column, ["asc 0", "flip"]),
    ]
