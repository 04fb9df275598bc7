def calendar_returning_guests(meetings: list[list[str]]) -> list[list[str]]:
    seen: set[str] = set()
    previous: set[str] = set()
    returning = []
    for guests in meetings:
        returning.append(sorted((set(guests) & seen) - previous))
        previous = set(guests)
        seen |= previous
    return returning
