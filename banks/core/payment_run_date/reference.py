from collections.abc import Iterator

Date = tuple[int, int, int]


def month_length(year: int, month: int) -> int:
    if month == 2:
        return 29 if year % 400 == 0 or (year % 4 == 0 and year % 100 != 0) else 28
    return 30 if month in (4, 6, 9, 11) else 31


def runs_from(year: int, days: list[int], holidays: set[tuple[int, int]]) -> Iterator[Date]:
    past = year - 1
    weekday = (past + past // 4 - past // 100 + past // 400) % 7
    substitutes_owed = 0
    waiting = False
    while True:
        for month in range(1, 13):
            length = month_length(year, month)
            due = {min(day, length) for day in days if day > 0}
            open_days = []
            paid = set()
            for day in range(1, length + 1):
                waiting = waiting or day in due
                if (month, day) in holidays:
                    substitutes_owed += weekday >= 5
                elif weekday < 5 and substitutes_owed:
                    substitutes_owed -= 1
                elif weekday < 5:
                    open_days.append(day)
                    if waiting:
                        paid.add(day)
                    waiting = False
                weekday = (weekday + 1) % 7
            paid.update(open_days[day] for day in days if -len(open_days) <= day < 0)
            for day in sorted(paid):
                yield year, month, day
        year += 1


def payment_run_date(
    days: list[int], holidays: list[list[int]], start: list[int], n: int
) -> list[int]:
    """Dates and weekdays repeat every 400 years. An early start settles what carries over."""
    first = (start[0], start[1], start[2])
    end = (start[0] + 400, start[1], start[2])
    cycle: list[Date] = []
    for run in runs_from(start[0] - 2, days, {(month, day) for month, day in holidays}):
        if run >= end or len(cycle) == n:
            break
        if run >= first:
            cycle.append(run)
    laps, index = divmod(n - 1, len(cycle))
    year, month, day = cycle[index]
    return [year + 400 * laps, month, day]
