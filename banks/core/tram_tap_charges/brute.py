def tram_tap_charges(taps: list[list[int]], rate: int, cap: int, penalty: int) -> list[int]:
    rides = [i for i in range(len(taps) - 1) if taps[i][2] == 1 and taps[i + 1][2] == 0]
    strays = [i for i in range(len(taps)) if i not in rides and i - 1 not in rides]
    journeys: list[list[int]] = []  # The indices of each journey's taps.
    for i in rides:
        if taps[i][1] == taps[i + 1][1] and taps[i + 1][0] <= taps[i][0] + 2:
            continue
        if journeys:
            first, last = journeys[-1][0], journeys[-1][-1]
            if (
                not any(last < stray < i for stray in strays)
                and taps[i][1] == taps[last][1]
                and taps[i][0] <= taps[last][0] + 15
                and taps[i + 1][0] <= taps[first][0] + 90
            ):
                journeys[-1] += [i, i + 1]
                continue
        journeys.append([i, i + 1])

    def day_total(day: int, until: int) -> int:
        total = 0
        for journey in journeys:
            zones = [taps[i][1] for i in journey if i <= until]
            if zones and taps[journey[0]][0] // 1440 == day:
                total += rate * (max(zones) - min(zones) + 1)
        return min(total, cap)

    charges = [penalty if i in strays else 0 for i in range(len(taps))]
    for journey in journeys:
        day = taps[journey[0]][0] // 1440
        for out in journey[1::2]:
            charges[out] = day_total(day, out) - day_total(day, out - 2)
    return charges
