def reminder_chime_minutes(due: list[int], gap: int, patience: int) -> list[int]:
    chimes: list[int] = []
    for minute in due:
        for attempt in range(minute, minute + patience + 1):
            if all(attempt - chime >= gap for chime in chimes):
                chimes.append(attempt)
                break
    return chimes
