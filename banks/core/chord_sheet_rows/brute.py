import re


def chord_sheet_rows(source: str) -> list[str]:
    chord = re.compile(r"\[(\w+)\]")
    row = [" "] * (len(source) + 1)
    for match in chord.finditer(source):
        column = len(chord.sub("", source[: match.start()]))
        while any(cell != " " for cell in row[max(0, column - 1) :]):
            column += 1
        row[column : column + len(match[1])] = match[1]
    return ["".join(row).rstrip(), chord.sub("", source)]
