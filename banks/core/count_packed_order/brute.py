def pieces(quantity: str) -> list[tuple[str, str]]:
    result = []
    for term in quantity.split("+"):
        name = term.lstrip("0123456789")
        result.append((term[: len(term) - len(name)], name))
    return result


def well_formed(quantity: str) -> bool:
    return all(
        (number or name)
        and (not name or name.isalpha())
        and (not number or (len(number) <= 6 and str(int(number)) == number))
        for number, name in pieces(quantity)
    )


def count_packed_order(order: str, packs: dict[str, str]) -> int:
    def reached(quantity: str) -> set[str]:
        names: set[str] = set()
        for _ in range(len(packs) + 1):
            for text in [quantity] + [packs[name] for name in names if name in packs]:
                if well_formed(text):
                    names |= {name for _, name in pieces(text) if name}
        return names

    def count(quantity: str) -> int:
        return sum(
            int(number or "1") * (count(packs[name]) if name else 1)
            for number, name in pieces(quantity)
        )

    needed = reached(order)
    if not all(map(well_formed, [order] + [packs[name] for name in needed if name in packs])):
        raise ValueError
    if any(name not in packs for name in needed):
        raise KeyError
    if any(name in reached(packs[name]) for name in needed):
        raise RecursionError
    if count(order) > 1_000_000_000:
        raise OverflowError
    return count(order)
