def hay_drying_days(sun: list[int], need: int) -> list[int]:
    # A later cut is never dry sooner, so the end of the window only moves forward.
    days = []
    end = total = rains = 0
    for start, hours in enumerate(sun):
        while end < len(sun) and total < need:
            total += max(0, sun[end])
            rains += sun[end] < 0
            end += 1
        days.append(end - start if total >= need and rains < 2 else -1)
        total -= max(0, hours)
        rains -= hours < 0
    return days
