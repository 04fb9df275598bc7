import re


def precedes(first: str, second: str, descending: bool) -> bool:
    if first == "" or second == "":
        return first != ""
    if descending:
        first, second = second, first
    first_number, second_number = (bool(re.fullmatch("-?[0-9]+", c)) for c in (first, second))
    if first_number and second_number:
        return int(first) < int(second)
    if first_number or second_number:
        return first_number
    return first.lower() < second.lower()


def rows_after_header_clicks(rows: list[list[str]], clicks: list[int]) -> list[int]:
    order = list(range(len(rows)))
    before = None
    for click in clicks:
        descending = before == (click, False)
        before = (click, descending)
        if click == -1:
            order.reverse()
            continue
        for end in range(1, len(order)):
            i = end
            while i and precedes(rows[order[i]][click], rows[order[i - 1]][click], descending):
                order[i - 1], order[i] = order[i], order[i - 1]
                i -= 1
    return order
