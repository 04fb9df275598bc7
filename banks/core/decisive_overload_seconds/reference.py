def decisive_overload_seconds(jobs: list[list[int]], limit: int) -> list[int]:
    events = []
    for job, (start, end, cores) in enumerate(jobs):
        events += [(start, cores, job), (end, -cores, job)]
    # seconds_over[k] counts the seconds so far in which the limit was exceeded by exactly k.
    seconds_over = [0] * 9
    decisive = [0] * len(jobs)
    excess = -limit
    previous = 0
    for second, change, job in sorted(events):
        if 1 <= excess <= 8:
            seconds_over[excess] += second - previous
        so_far = sum(seconds_over[: abs(change) + 1])
        decisive[job] += so_far if change < 0 else -so_far
        excess += change
        previous = second
    return decisive
