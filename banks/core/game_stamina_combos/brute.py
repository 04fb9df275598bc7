from itertools import accumulate, product


def game_stamina_combos(length: int, stamina: int) -> list[str]:
    change = {"K": -2, "P": -1, "R": 1}
    combos = ("".join(moves) for moves in product("KPR", repeat=length))
    return sorted(
        combo
        for combo in combos
        if "RR" not in combo and stamina + min(accumulate(change[move] for move in combo)) >= 0
    )
