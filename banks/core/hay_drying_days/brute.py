def hay_drying_days(sun: list[int], need: int) -> list[int]:
    days = [-1] * len(sun)
    for start in range(len(sun)):
        for end in range(start + 1, len(sun) + 1):
            period = sun[start:end]
            if period.count(-1) == 2:
                break
            if sum(hours for hours in period if hours != -1) >= need:
                days[start] = len(period)
                break
    return days
