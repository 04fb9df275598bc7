def decisive_overload_seconds(jobs: list[list[int]], limit: int) -> list[int]:
    def used(second: int) -> int:
        return sum(cores for start, end, cores in jobs if start <= second < end)

    return [
        sum(used(second) - cores <= limit < used(second) for second in range(start, end))
        for start, end, cores in jobs
    ]
