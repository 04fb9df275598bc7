def game_stamina_combos(length: int, stamina: int) -> list[str]:
    def extend(combo: str, points: int) -> list[str]:
        if points < 0:
            return []
        if len(combo) == length:
            return [combo]
        combos = extend(combo + "K", points - 2) + extend(combo + "P", points - 1)
        if not combo.endswith("R"):
            combos += extend(combo + "R", points + 1)
        return combos

    return extend("", stamina)
