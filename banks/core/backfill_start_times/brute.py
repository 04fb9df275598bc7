def backfill_start_times(cores: int, jobs: list[list[int]]) -> list[int]:
    def free_at(time: int, started: dict[int, int]) -> int:
        return cores - sum(jobs[i][1] for i, start in started.items() if start + jobs[i][2] > time)

    def promised(job: int, started: dict[int, int]) -> int:
        ends = sorted(start + jobs[i][2] for i, start in started.items())
        return next(end for end in ends if free_at(end, started) >= jobs[job][1])

    starts: dict[int, int] = {}
    queue: list[int] = []
    now = -1
    while len(starts) < len(jobs):
        events = [job[0] for job in jobs] + [start + jobs[i][2] for i, start in starts.items()]
        now = min(time for time in events if time > now)
        queue += [i for i, job in enumerate(jobs) if job[0] == now]
        while queue and jobs[queue[0]][1] <= free_at(now, starts):
            starts[queue.pop(0)] = now
        for i in queue[1:]:
            if jobs[i][1] > free_at(now, starts):
                continue
            if promised(queue[0], {**starts, i: now}) == promised(queue[0], starts):
                starts[i] = now
                queue.remove(i)
    return [starts[i] for i in range(len(jobs))]
