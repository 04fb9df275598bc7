def calendar_yearly_agenda(dates: list[str], today: str) -> list[int]:
    def month_and_day(date: str) -> tuple[str, str]:
        return date[3:], date[:2]

    def next_occurrence(index: int) -> tuple[bool, tuple[str, str]]:
        date = month_and_day(dates[index])
        return date < month_and_day(today), date

    return sorted(range(len(dates)), key=next_occurrence)
