def counter_budget_times(
    times: list[int], readings: list[int], max_gap: int, queries: list[list[int]]
) -> list[int]:
    if len(times) != len(readings) or times != sorted(set(times)):
        raise ValueError("malformed samples")

    def answer(start: int, budget: int) -> int:
        samples = [sample for sample in zip(times, readings) if sample[0] >= start]
        if not samples:
            raise IndexError("no baseline")
        last_time, last_reading = samples[0]
        for time, reading in samples:
            if time - last_time <= max_gap:
                budget -= reading if reading < last_reading else reading - last_reading
            if budget <= 0:
                return time
            last_time, last_reading = time, reading
        return -1

    return [answer(start, budget) for start, budget in queries]
