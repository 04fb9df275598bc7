def reminder_chime_minutes(due: list[int], gap: int, patience: int) -> list[int]:
    chimes: list[int] = []
    for minute in due:
        earliest = max(minute, chimes[-1] + gap) if chimes else minute
        if earliest - minute <= patience:
            chimes.append(earliest)
    return chimes
