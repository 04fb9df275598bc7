def split_items(text: str) -> list[str]:
    items = []
    depth = start = 0
    for end, char in enumerate(text, 1):
        depth += (char == "[") - (char == "]")
        if depth == 0:
            items.append(text[start:end])
            start = end
    return items


def play(item: str, start: int, end: int) -> list[int]:
    if len(item) == 1:
        return [start] if item == "x" and start < end else []
    items = split_items(item[1:-1])
    share = (end - start) // len(items)
    cuts = [start + i * share for i in range(len(items))] + [end]
    return [tick for i, inner in enumerate(items) for tick in play(inner, cuts[i], cuts[i + 1])]


def nested_rhythm_onsets(pattern: str, ticks: int) -> list[int]:
    return play(pattern, 0, ticks)
