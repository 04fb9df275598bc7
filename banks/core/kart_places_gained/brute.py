def kart_places_gained(times: list[int]) -> list[int]:
    gains = []
    for kart, time in enumerate(times):
        if time:
            ahead = sum(0 < other < time for other in times) + times[kart + 1 :].count(time)
        else:
            ahead = len(times) - times[kart:].count(0)
        gains.append(kart - ahead)
    return gains
