from bisect import bisect_left


def counter_budget_times(
    times: list[int], readings: list[int], max_gap: int, queries: list[list[int]]
) -> list[int]:
    if len(times) != len(readings) or any(a >= b for a, b in zip(times, times[1:])):
        raise ValueError("malformed samples")
    totals = [0]
    for i in range(1, len(times)):
        if times[i] - times[i - 1] > max_gap:
            errors = 0
        elif readings[i] < readings[i - 1]:
            errors = readings[i]
        else:
            errors = readings[i] - readings[i - 1]
        totals.append(totals[-1] + errors)
    answers = []
    for start, budget in queries:
        baseline = bisect_left(times, start)
        if baseline == len(times):
            raise IndexError("no baseline")
        reached = bisect_left(totals, totals[baseline] + budget, baseline)
        answers.append(times[reached] if reached < len(times) else -1)
    return answers
