def tram_tap_charges(taps: list[list[int]], rate: int, cap: int, penalty: int) -> list[int]:
    charges: list[int] = []
    spent: dict[int, int] = {}
    joinable = False
    began = last_minute = last_zone = low = high = fare = 0
    while len(charges) < len(taps):
        pair = taps[len(charges) : len(charges) + 2]
        if [tap[2] for tap in pair] != [1, 0]:
            charges.append(penalty)
            joinable = False
            continue
        (start, origin, _), (end, target, _) = pair
        if origin == target and end - start <= 2:
            charges += [0, 0]
            continue
        if not (
            joinable and origin == last_zone and start - last_minute <= 15 and end - began <= 90
        ):
            began, low, high, fare = start, origin, origin, 0
        low, high = min(low, target), max(high, target)
        due = rate * (high - low + 1) - fare
        fare += due
        day = began // 1440
        paid = min(due, cap - spent.get(day, 0))
        spent[day] = spent.get(day, 0) + paid
        charges += [0, paid]
        joinable, last_minute, last_zone = True, end, target
    return charges
