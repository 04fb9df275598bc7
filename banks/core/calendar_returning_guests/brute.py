def calendar_returning_guests(meetings: list[list[str]]) -> list[list[str]]:
    returning: list[list[str]] = [[] for _ in meetings]
    for guest in sorted({guest for guests in meetings for guest in guests}):
        weeks = [week for week, guests in enumerate(meetings) if guest in guests]
        for before, week in zip(weeks, weeks[1:]):
            if week - before > 1:
                returning[week].append(guest)
    return returning
