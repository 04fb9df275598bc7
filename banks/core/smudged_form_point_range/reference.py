def smudged_form_point_range(form: str, comeback: int, slump: int) -> list[int]:
    def points(before: str, result: str) -> int:
        if result == "W":
            return 3 + comeback if before == "L" else 3
        if result == "D":
            return 0 if before == "D" else 1
        return -slump if before == "W" else 0

    def best(sign: int) -> int:
        # The highest signed total so far, for each possible last result.
        totals = {"": 0}
        for mark in form:
            totals = {
                result: max(
                    total + sign * points(before, result) for before, total in totals.items()
                )
                for result in ("WDL" if mark == "?" else mark)
            }
        return sign * max(totals.values())

    return [best(-1), best(1)]
