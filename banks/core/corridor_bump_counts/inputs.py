import re
from random import Random

Input = tuple[str, int, list[int]]


def valid(program: str, cells: int, starts: list[int]) -> bool:
    if len(program) > 5000 or not re.fullmatch(r"(([1-9][0-9]{0,9})?[LR(]|\))*", program):
        return False
    repeats = [1]
    steps = 0
    for digits, symbol in re.findall(r"([0-9]*)([LR()])", program):
        count = int(digits or 1)
        if symbol == "(":
            repeats.append(repeats[-1] * count)
        elif symbol == ")":
            repeats.pop()
        else:
            steps += repeats[-1] * count
        if count > 10**9 or not 1 <= len(repeats) <= 51:
            return False
    return (
        len(repeats) == 1
        and steps <= 10**15
        and 1 <= cells <= 10**9
        and len(starts) <= 5000
        and all(0 <= start < cells for start in starts)
    )


def random_program(rng: Random, depth: int) -> str:
    items = []
    for _ in range(rng.choice([0, 1, 2, 2, 2, 3, 3, 4])):
        nested = depth and rng.random() < 0.5
        body = f"({random_program(rng, depth - 1)})" if nested else rng.choice("LR")
        items.append(rng.choice(["", "", "1", "2", "2", "3", "4", "5", "11"]) + body)
    return "".join(items)


def small(rng: Random) -> Input:
    cells = rng.randint(1, rng.choice([4, 12, 40]))
    program = random_program(rng, 2) + random_program(rng, 1)
    return program, cells, [rng.randrange(cells) for _ in range(rng.randint(1, 4))]


def large(rng: Random) -> Input:
    # Loops that drift slowly take a long time to settle against a wall.
    cells = rng.randint(9 * 10**8, 10**9)
    program = ""
    for _ in range(42):
        program = f"2({rng.choice(['L', 'R', 'LR'])}{program}{rng.choice('LR')})"
        if len(program) > 180:
            break
    program = program if rng.random() < 0.5 else ""
    while len(program) < 4800:
        out, back = rng.sample("LR", 2)
        swing = rng.randint(3, 9000)
        drift = f"{swing}{out}{swing + rng.randint(-2, 2)}{back}"
        inner = f"{rng.randint(2, 5000)}({drift}){rng.randint(1, 5000)}{rng.choice('LR')}"
        program += f"{rng.randint(2, 20_000)}({inner})"
    if rng.random() < 0.3:
        program = f"3({program}{cells}L{cells // 2}R)"
    return program, cells, [rng.randrange(cells) for _ in range(5000)]


def edge() -> list[Input]:
    return [
        ("", 1, [0]),
        ("L", 5, []),
        ("3L2R", 1, [0, 0]),
        ("(" * 50 + "R" + ")" * 50, 2, [0, 1]),
        ("1000000000(1000000000())R", 3, [1]),
        ("7(5L5R)", 5, [0, 1, 2, 3, 4]),
        ("1000000000(500000R499999L)", 10**9, [0, 10**9 - 1]),
    ]
