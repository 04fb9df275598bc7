from functools import cache


def circular_streak_rota(shifts: list[int], limits: list[int], days: list[int]) -> str:
    names = "abcdef"[: len(shifts)]
    if max(shifts) == sum(shifts):
        return ""

    @cache
    def finish(left: tuple[int, ...], first: str, last: str) -> str | None:
        """The first way to go on, given the first streak and the latest one."""
        if not any(left):
            joined = len(first + last) if first[0] == last[0] else 0
            return "" if joined <= limits[names.index(last[0])] else None
        for crew, name in enumerate(names):
            streak = last + name if name in last else name
            if left[crew] and len(streak) <= limits[crew]:
                fewer = (*left[:crew], left[crew] - 1, *left[crew + 1 :])
                rest = finish(fewer, first if name in last else first or last, streak)
                if rest is not None:
                    return name + rest
        return None

    rota = finish(tuple(shifts), "", "")
    return "" if rota is None else "".join(rota[day] for day in days)
