def is_inner(line: str, column: int) -> bool:
    return line[column : column + 1] == " " and bool(
        line[:column].strip() and line[column:].strip()
    )


def typeset_river_depth(lines: list[str]) -> list[int]:
    for depth in range(len(lines), 0, -1):
        for row in range(len(lines) - depth + 1):
            for column in range(len(lines[row])):
                if all(is_inner(line, column) for line in lines[row : row + depth]):
                    return [depth, row, column]
    return []
