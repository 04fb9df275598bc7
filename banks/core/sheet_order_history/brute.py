import re


def less(first: str, second: str) -> bool:
    numeric = [re.fullmatch("-?[0-9]+", cell) is not None for cell in (first, second)]
    if all(numeric):
        return int(first) < int(second)
    return numeric[0] if any(numeric) else first.lower() < second.lower()


def sheet_order_history(cells: list[list[str]], actions: list[str]) -> list[int]:
    history = [list(range(len(cells)))]
    for action in actions:
        order = history[-1][:]
        if action == "undo":
            history = history[:-1] or history
            continue
        if action == "flip":
            history.append(order[::-1])
            continue
        verb, number = action.split()[0], int(action.split()[1])
        if verb in ("top", "bottom"):
            order.remove(number)
            order.insert(0 if verb == "top" else len(order), number)
        else:
            for end in range(1, len(order)):
                for i in range(end, 0, -1):
                    upper, lower = cells[order[i - 1]][number], cells[order[i]][number]
                    wrong = less(lower, upper) if verb == "asc" else less(upper, lower)
                    if not lower or (upper and not wrong):
                        break
                    order[i - 1], order[i] = order[i], order[i - 1]
        history.append(order)
    return history[-1]
