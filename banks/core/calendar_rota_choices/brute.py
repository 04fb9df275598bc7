from itertools import product


def calendar_rota_choices(days: list[str]) -> int:
    return sum(
        all(rota[i - 1] + rota[i] != "LE" or days[i] == "E" for i in range(1, len(days)))
        for rota in product(*days)
    )
