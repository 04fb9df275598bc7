from collections import OrderedDict


def sort_key(cell: str) -> tuple[int, int, str]:
    if cell.removeprefix("-").isdigit():
        return 0, int(cell), ""
    return 1, 0, cell.lower()


def sheet_order_history(cells: list[list[str]], actions: list[str]) -> list[int]:
    """A sort orders only rows that differ in its column, so a later one there overrides it."""
    kept: list[list[str]] = []
    for action in actions:
        if action != "undo":
            kept.append(action.split())
        elif kept:
            kept.pop()
    last_sort = {words[1]: i for i, words in enumerate(kept) if words[0] in ("asc", "desc")}

    order = OrderedDict.fromkeys(range(len(cells)))
    flipped = False
    for index, words in enumerate(kept):
        verb = words[0]
        if verb == "flip":
            flipped = not flipped
        elif verb in ("top", "bottom"):
            order.move_to_end(int(words[1]), last=(verb == "bottom") != flipped)
        elif last_sort[words[1]] == index:
            column = [row[int(words[1])] for row in cells]
            rows = list(reversed(order) if flipped else order)
            keys = {row: sort_key(column[row]) for row in rows if column[row]}
            filled = sorted(keys, key=keys.__getitem__, reverse=verb == "desc")
            order = OrderedDict.fromkeys(filled + [row for row in rows if not column[row]])
            flipped = False
    return list(reversed(order) if flipped else order)
