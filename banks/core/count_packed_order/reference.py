import re

LIMIT = 10**9
Terms = list[tuple[int, str]]


def parse(quantity: str) -> Terms:
    terms = []
    for term in quantity.split("+"):
        match = re.fullmatch("(0|[1-9][0-9]{0,5})?([a-z]*)", term)
        if not term or not match:
            raise ValueError(quantity)
        terms.append((int(match[1] or 1), match[2]))
    return terms


def count_packed_order(order: str, packs: dict[str, str]) -> int:
    # Parse all that is needed before counting anything, so that faults rank as stated.
    root = parse(order)
    parsed: dict[str, Terms] = {}
    missing = []
    pending = list(root)
    while pending:
        _, name = pending.pop()
        if name in packs and name not in parsed:
            parsed[name] = parse(packs[name])
            pending += parsed[name]
        elif name and name not in packs:
            missing.append(name)
    if missing:
        raise KeyError(missing[0])

    sizes = {"": 1}
    entered: set[str] = set()

    def count(terms: Terms) -> int:
        for _, name in terms:
            if name not in sizes:
                if name in entered:
                    raise RecursionError(name)
                entered.add(name)
                sizes[name] = count(parsed[name])
        return min(LIMIT + 1, sum(number * sizes[name] for number, name in terms))

    total = count(root)
    if total > LIMIT:
        raise OverflowError(order)
    return total
