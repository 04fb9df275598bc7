def typeset_river_depth(lines: list[str]) -> list[int]:
    best: list[int] = []
    above: dict[int, int] = {}
    for row, line in enumerate(lines):
        depths = {}
        for column in range(len(line) - len(line.lstrip()), len(line.rstrip())):
            if line[column] == " ":
                depth = depths[column] = above.get(column, 0) + 1
                if not best or depth > best[0]:
                    best = [depth, row - depth + 1, column]
        above = depths
    return best
