from calendar import isleap, monthrange
from datetime import date, timedelta

DAY = timedelta(days=1)


def runs_in(years: range, days: list[int], holidays: list[list[int]]) -> set[date]:
    fixed = {
        date(year, month, day)
        for year in range(years.start, years.stop + 1)
        for month, day in holidays
        if (month, day) != (2, 29) or isleap(year)
    }
    closed = set(fixed)

    def next_open(when: date) -> date:
        while when.weekday() >= 5 or when in closed:
            when += DAY
        return when

    for holiday in sorted(fixed):
        if holiday.weekday() >= 5:
            closed.add(next_open(holiday))
    runs = set()
    for year in years:
        for month in range(1, 13):
            dates = [date(year, month, day + 1) for day in range(monthrange(year, month)[1])]
            open_dates = [when for when in dates if when.weekday() < 5 and when not in closed]
            for day in days:
                if day > 0:
                    runs.add(next_open(dates[min(day, len(dates)) - 1]))
                elif -day <= len(open_dates):
                    runs.add(open_dates[day])
    return runs


def payment_run_date(
    days: list[int], holidays: list[list[int]], start: list[int], n: int
) -> list[int]:
    first = date(start[0], start[1], start[2])
    span = 2
    while True:
        years = range(first.year - 1, first.year + span)
        runs = sorted(run for run in runs_in(years, days, holidays) if run >= first)
        if len(runs) >= n and runs[n - 1].year < years.stop:
            return [runs[n - 1].year, runs[n - 1].month, runs[n - 1].day]
        span *= 2
