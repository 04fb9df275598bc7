def calendar_nearest_open_day(days: int, busy: list[int], wanted: int) -> int:
    taken = set(busy)
    for distance in range(days):
        for day in (wanted + distance, wanted - distance):
            if 1 <= day <= days and (day - 1) % 7 < 5 and day not in taken:
                return day
    return -1
