def calendar_yearly_agenda(dates: list[str], today: str) -> list[int]:
    year = [f"{day:02}/{month:02}" for month in range(1, 13) for day in range(1, 29)]
    now = year.index(today)
    return [i for day in year[now:] + year[:now] for i, date in enumerate(dates) if date == day]
