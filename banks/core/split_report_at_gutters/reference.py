def split_report_at_gutters(lines: list[str], gap: int) -> list[list[str]]:
    occupied: set[int] = set()
    for line in lines:
        if line.strip("- "):
            occupied.update(i for i, char in enumerate(line) if char != " ")
    spans: list[list[int]] = []
    for position in sorted(occupied):
        if spans and position - spans[-1][1] < gap:
            spans[-1][1] = position + 1
        else:
            spans.append([position, position + 1])

    records: list[list[str]] = []
    after_data = False
    for line in lines:
        is_data = bool(line.strip("- "))
        if is_data:
            cells = [line[start:end].strip() for start, end in spans]
            if after_data and not cells[0]:
                records[-1] = [f"{old} {new}".strip() for old, new in zip(records[-1], cells)]
            else:
                records.append(cells)
        after_data = is_data
    return records
