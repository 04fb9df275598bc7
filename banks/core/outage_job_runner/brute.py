def outage_job_runner(
    delays: list[int],
    handlers: list[str],
    period: int,
    outages: list[list[int]],
    jobs: int,
    deadline: int,
    budget: int,
) -> list[int]:
    if set(handlers) - {"ignore", "retry", "restart", "drop", "abort"}:
        raise ValueError
    for i, (start, end) in enumerate(outages):
        if start >= end or end > period or any(start < b and a < end for a, b in outages[:i]):
            raise ValueError
    clock = failures = dropped = 0
    for _ in range(jobs):
        step = 0
        while step < len(delays):
            if clock > deadline:
                raise TimeoutError
            waits = [
                end - clock % period for start, end in outages if start <= clock % period < end
            ]
            if waits:
                if handlers[step] == "abort":
                    raise ConnectionError
                failures += 1
                if failures > budget:
                    raise RuntimeError
            if not waits or handlers[step] == "ignore":
                clock += delays[step]
                step += 1
                continue
            clock += waits[0]
            if handlers[step] == "restart":
                step = 0
            elif handlers[step] == "drop":
                dropped += 1
                break
    return [clock, failures, dropped]
