from itertools import product


def smudged_form_point_range(form: str, comeback: int, slump: int) -> list[int]:
    totals = []
    for results in product(*("WDL" if mark == "?" else mark for mark in form)):
        season = "".join(results)
        draws = season.count("D") - list(zip(season, season[1:])).count(("D", "D"))
        totals.append(
            3 * season.count("W")
            + draws
            + comeback * season.count("LW")
            - slump * season.count("WL")
        )
    return [min(totals), max(totals)]
