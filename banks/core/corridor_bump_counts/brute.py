import re


def corridor_bump_counts(program: str, cells: int, starts: list[int]) -> list[list[int]]:
    while set(program) - set("LR"):
        program = re.sub(r"([0-9]+)([LR])", lambda m: m[2] * int(m[1]), program)
        program = re.sub(r"([0-9]*)\(([LR]*)\)", lambda m: m[2] * int(m[1] or 1), program)
    runs = []
    for cell in starts:
        left = right = 0
        for step in program:
            if step == "L" and cell == 0:
                left += 1
            elif step == "R" and cell == cells - 1:
                right += 1
            else:
                cell += 1 if step == "R" else -1
        runs.append([cell, left, right])
    return runs
