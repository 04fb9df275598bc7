def game_backpack_leftovers(items: list[str], slots: int, stack: int) -> list[str]:
    kinds = [item for i, item in enumerate(items) if item not in items[:i]][:slots]
    return [
        item for i, item in enumerate(items) if item not in kinds or items[:i].count(item) >= stack
    ]
