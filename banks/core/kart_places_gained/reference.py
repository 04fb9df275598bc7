def kart_places_gained(times: list[int]) -> list[int]:
    def rank_key(kart: int) -> tuple[int, int, int]:
        if times[kart] == 0:
            return 1, 0, kart
        return 0, times[kart], -kart

    gains = [0] * len(times)
    for place, kart in enumerate(sorted(range(len(times)), key=rank_key)):
        gains[kart] = kart - place
    return gains
