def game_backpack_leftovers(items: list[str], slots: int, stack: int) -> list[str]:
    backpack: dict[str, int] = {}
    leftovers = []
    for item in items:
        if item not in backpack and len(backpack) < slots:
            backpack[item] = 1
        elif item in backpack and backpack[item] < stack:
            backpack[item] += 1
        else:
            leftovers.append(item)
    return leftovers
