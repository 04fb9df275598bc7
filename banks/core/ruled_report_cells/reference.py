import re


def ruled_report_cells(ruler: str, rows: list[str]) -> list[list[str]]:
    if "-" not in ruler or set(ruler) - {"-", " "}:
        raise ValueError("bad ruler")
    spans = [match.span() for match in re.finditer("-+", ruler)]
    table = []
    for row in rows:
        if len(row.rstrip()) > spans[-1][1]:
            raise IndexError("text beyond the last column")
        if any(mark == " " and char != " " for mark, char in zip(ruler, row)):
            raise ValueError("text outside the columns")
        table.append([row[start:end].strip() for start, end in spans])
    return table
