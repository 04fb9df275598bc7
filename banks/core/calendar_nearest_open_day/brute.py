from itertools import cycle


def calendar_nearest_open_day(days: int, busy: list[int], wanted: int) -> int:
    week = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
    open_days = [
        day
        for day, name in zip(range(1, days + 1), cycle(week))
        if name not in ("Sat", "Sun") and day not in busy
    ]
    return min(open_days, key=lambda day: (abs(day - wanted), -day), default=-1)
