def calendar_move_bookings(day: str, moves: list[list[int]]) -> str:
    slots = list(day)
    for source, target in moves:
        if not (0 <= source < len(slots) and 0 <= target < len(slots)):
            raise IndexError("no such slot")
        if slots[source] == "." or slots[target] != ".":
            raise ValueError("the source is free or the target is booked")
        slots[source], slots[target] = ".", slots[source]
    return "".join(slots)
