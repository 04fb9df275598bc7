def cell_key(cell: str) -> tuple[int, int, str]:
    if cell.removeprefix("-").isdigit():
        return 0, int(cell), ""
    return 1, 0, cell.lower()


def rows_after_header_clicks(rows: list[list[str]], clicks: list[int]) -> list[int]:
    # A sort is overridden by any later sort on its column: rows that tie in the later one
    # tied in the earlier one too. So only the last sort of each column needs doing.
    last = {click: time for time, click in enumerate(clicks)}
    order = list(range(len(rows)))
    previous, descending, flipped = -1, False, False
    for time, click in enumerate(clicks):
        descending = click == previous and not descending
        previous = click
        if click == -1:
            flipped = not flipped
        elif last[click] == time:
            if flipped:
                order.reverse()
                flipped = False
            filled = [i for i in order if rows[i][click]]
            filled.sort(key=lambda i: cell_key(rows[i][click]), reverse=descending)
            order = filled + [i for i in order if not rows[i][click]]
    return order[::-1] if flipped else order
