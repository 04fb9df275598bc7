"""After a failure that stops the runner, its future depends only on the step and the window.

The next such failure is the first entry of an arithmetic progression into a window (Euclid),
ignored failures on the way are counted by floor sums, and cycles of stops are skipped whole.
"""

from functools import cache

HANDLERS = ("ignore", "retry", "restart", "drop", "abort")


def first_multiple(stride: int, modulus: int, low: int, high: int) -> int | None:
    """The least j with low <= j * stride % modulus <= high, for low > 0."""
    if not stride:
        return None
    direct = -(-low // stride)
    if direct * stride <= high:
        return direct
    wraps = first_multiple(modulus % stride, stride, -high % stride, -low % stride)
    return None if wraps is None else -(-(low + modulus * wraps) // stride)


def floor_sum(count: int, modulus: int, stride: int, offset: int) -> int:
    """The sum of (offset + j * stride) // modulus for j below count."""
    total = 0
    while count:
        total += stride // modulus * count * (count - 1) // 2 + offset // modulus * count
        stride, offset = stride % modulus, offset % modulus
        count, offset = divmod(stride * count + offset, modulus)
        modulus, stride = stride, modulus
    return total


def outage_job_runner(
    delays: list[int],
    handlers: list[str],
    period: int,
    outages: list[list[int]],
    jobs: int,
    deadline: int,
    budget: int,
) -> list[int]:
    ordered = sorted(outages)
    if (
        any(handler not in HANDLERS for handler in handlers)
        or any(not start < end <= period for start, end in outages)
        or any(a[1] > b[0] for a, b in zip(ordered, ordered[1:]))
    ):
        raise ValueError("bad handlers or outages")
    steps, lap = len(delays), sum(delays)

    def elapsed(step: int, requests: int) -> int:
        laps, extra = divmod(step + requests, steps)
        return laps * lap + sum(delays[:extra]) - sum(delays[:step])

    @cache
    def next_stop(step: int, phase: int) -> int | None:
        """The number of requests before the first one that fails and is not ignored."""
        found = []
        for ahead in range(steps):
            if handlers[(step + ahead) % steps] != "ignore":
                at = (phase + elapsed(step, ahead)) % period
                for start, end in outages:
                    low = (start - at) % period
                    laps: int | None = 0
                    if not start <= at < end:
                        laps = first_multiple(lap % period, period, low, low + end - start - 1)
                    if laps is not None:
                        found.append(laps * steps + ahead)
        return min(found, default=None)

    @cache
    def failures_in(step: int, phase: int, requests: int) -> int:
        total = 0
        for ahead in range(min(steps, requests)):
            count = (requests - ahead - 1) // steps + 1
            at = phase + elapsed(step, ahead)
            for start, end in outages:
                total += floor_sum(count, period, lap, at - start)
                total -= floor_sum(count, period, lap, at - end)
        return total

    clock = step = ended = failures = dropped = 0
    seen: dict[tuple[int, int], tuple[int, int, int, int]] = {}
    while ended < jobs:
        phase = clock % period
        if (step, phase) in seen and clock <= deadline:
            then = seen[step, phase]
            gain = [now - old for now, old in zip((clock, ended, failures, dropped), then)]
            room = (deadline - clock, jobs - 1 - ended, budget - failures)
            cycles = min(left // used for left, used in zip(room, gain) if used)
            clock, ended, failures, dropped = (
                old + (cycles + 1) * used for old, used in zip(then, gain)
            )
        seen[step, phase] = (clock, ended, failures, dropped)

        remaining = (jobs - ended) * steps - step
        in_time = sum(
            max(0, (deadline - clock - elapsed(step, k)) // lap + 1) for k in range(steps)
        )
        stop = next_stop(step, phase)
        passed = min(remaining, in_time, remaining if stop is None else stop)
        failures += failures_in(step, phase, passed)
        if failures > budget:
            raise RuntimeError("too many failures")
        clock += elapsed(step, passed)
        laps, step = divmod(step + passed, steps)
        ended += laps
        if passed == remaining:
            break
        if passed == in_time:
            raise TimeoutError("past the deadline")
        if handlers[step] == "abort":
            raise ConnectionError("aborted")
        failures += 1
        if failures > budget:
            raise RuntimeError("too many failures")
        clock += (
            next(end for start, end in outages if start <= clock % period < end) - clock % period
        )
        if handlers[step] == "drop":
            ended += 1
            dropped += 1
        if handlers[step] != "retry":
            step = 0
    return [clock, failures, dropped]
