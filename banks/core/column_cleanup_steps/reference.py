def trim(cells: list[str]) -> list[str]:
    return [cell.strip() for cell in cells]


def fill(cells: list[str]) -> list[str]:
    filled = [""]
    for cell in cells:
        filled.append(cell or filled[-1])
    return filled[1:]


def ditto(cells: list[str]) -> list[str]:
    return ["" if cell == above else cell for above, cell in zip(["", *cells], cells)]


def pack(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell] + [""] * cells.count("")


ACTIONS = {"trim": trim, "fill": fill, "ditto": ditto, "pack": pack}


def column_cleanup_steps(cells: list[str], steps: list[str]) -> list[str]:
    for step in steps:
        action = ACTIONS[step.lstrip("^")]
        cells = action(cells[::-1])[::-1] if step[0] == "^" else action(cells)
    return cells
