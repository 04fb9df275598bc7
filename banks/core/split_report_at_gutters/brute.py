def split_report_at_gutters(lines: list[str], gap: int) -> list[list[str]]:
    data = [i for i, line in enumerate(lines) if any(char.isalnum() for char in line)]
    width = max(map(len, lines), default=0)

    def occupied(position: int) -> bool:
        return position >= 0 and any(lines[i].ljust(width)[position] != " " for i in data)

    # A column starts where nothing is occupied within reach on the left.
    starts = [p for p in range(width) if occupied(p) and not any(map(occupied, range(p - gap, p)))]
    bounds = starts + [width]

    def cell(row: int, column: int) -> str:
        return lines[row][bounds[column] : bounds[column + 1]].strip()

    heads = [i for i in data if cell(i, 0) or i - 1 not in data]
    records = []
    for head, end in zip(heads, heads[1:] + [len(lines)]):
        rows = [i for i in data if head <= i < end]
        records.append(
            [" ".join(cell(i, c) for i in rows if cell(i, c)) for c in range(len(starts))]
        )
    return records
