def calendar_move_bookings(day: str, moves: list[list[int]]) -> str:
    booked = {slot: letter for slot, letter in enumerate(day) if letter != "."}
    for move in moves:
        if any(slot not in range(len(day)) for slot in move):
            raise IndexError("no such slot")
        if [slot in booked for slot in move] != [True, False]:
            raise ValueError("cannot move")
        booked[move[1]] = booked.pop(move[0])
    return "".join(booked.get(slot, ".") for slot in range(len(day)))
