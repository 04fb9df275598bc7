def ruled_report_cells(ruler: str, rows: list[str]) -> list[list[str]]:
    dashes = [i for i, mark in enumerate(ruler) if mark == "-"]
    if not dashes or len(dashes) + ruler.count(" ") != len(ruler):
        raise ValueError(ruler)
    table = []
    for row in rows:
        stray = [i for i, char in enumerate(row) if char != " " and i not in dashes]
        if stray and stray[-1] > dashes[-1]:
            raise IndexError(row)
        if stray:
            raise ValueError(row)
        cells = []
        for i in dashes:
            if i - 1 not in dashes:
                cells.append("")
            cells[-1] += row[i : i + 1]
        table.append([cell.strip(" ") for cell in cells])
    return table
