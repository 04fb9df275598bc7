import re
from random import Random

Input = tuple[list[int], list[str], int, list[list[int]], int, int, int]
SOFT = ["ignore", "ignore", "retry", "restart", "drop"]


def valid(
    delays: list[int],
    handlers: list[str],
    period: int,
    outages: list[list[int]],
    jobs: int,
    deadline: int,
    budget: int,
) -> bool:
    return (
        1 <= len(delays) == len(handlers) <= 10
        and all(1 <= delay <= 10**9 for delay in delays)
        and all(re.fullmatch("[a-z]{0,10}", handler) for handler in handlers)
        and 1 <= period <= 10**12
        and len(outages) <= 4
        and all(len(pair) == 2 and all(0 <= n <= 10**12 for n in pair) for pair in outages)
        and all(0 <= n <= 8 * 10**15 for n in (jobs, deadline, budget))
    )


def requests(
    delays: list[int], handlers: list[str], period: int, outages: list[list[int]], jobs: int
) -> list[tuple[int, int]]:
    """The tick of each of the first requests, and the number of failures up to and with it."""
    log: list[tuple[int, int]] = []
    clock = step = failures = 0
    while jobs and len(log) < 500:
        wait = sum(end - clock % period for start, end in outages if start <= clock % period < end)
        failures += wait > 0
        log.append((clock, failures))
        if not wait or handlers[step] == "ignore":
            clock, step = clock + delays[step], step + 1
        elif handlers[step] == "abort":
            break
        else:
            clock += wait
            step = {"retry": step, "restart": 0, "drop": len(delays)}[handlers[step]]
        if step == len(delays):
            jobs, step = jobs - 1, 0
    return log


def small(rng: Random) -> Input:
    steps, period = rng.randint(1, 5), rng.randint(2, rng.choice([12, 60]))
    delays = [rng.randint(1, rng.choice([4, 40])) for _ in range(steps)]
    handlers = rng.choices(SOFT + ["abort"] * (rng.random() < 0.5), k=steps)
    starts = sorted(rng.sample(range(period), rng.randint(1, min(4, period // 2))))
    outages = [[a, min(b, a + rng.randint(1, 4))] for a, b in zip(starts, [*starts[1:], period])]
    rng.shuffle(outages)
    jobs = rng.randint(1, rng.choice([5, 80]))
    log = requests(delays, handlers, period, outages, jobs)
    tick, failures = log[-1] if rng.random() < 0.85 else rng.choice(log)
    deadline, budget = (
        max(0, n + rng.choice([-1, 0, 0, 0, 0, 1, 9, 200])) for n in (tick, failures)
    )
    if rng.random() < 0.03:
        handlers[rng.randrange(steps)] = rng.choice(["", "skip"])
    if rng.random() < 0.08:
        start = rng.randrange(period)
        outages[rng.randrange(len(outages))] = [start, rng.choice([start, start + 3, period + 1])]
    return delays, handlers, period, outages, jobs, deadline, budget


def large(rng: Random) -> Input:
    delays = [rng.randint(1, 4000) for _ in range(10)]
    handlers = rng.choices(SOFT, k=10)
    period, longest = rng.randint(10**9, 10**10), 3
    shape = rng.randrange(4)
    if shape == 0:
        period, longest = rng.randint(10**5, 10**6), 3000
    elif shape == 1:
        handlers, longest = ["ignore"] * 10, 10**7
    else:
        # Jobs about as long as the period: the phase creeps, and stops are far apart.
        delays = [rng.randint(10**5, 10**6) for _ in range(10)]
        if shape == 2:
            period = 10**12 - rng.randrange(10**9)
            delays, longest = [delay // 50 for delay in delays], 20
        else:
            period, longest = sum(delays) * 100 + 1, 5
    quarter = period // 4
    starts = [k * quarter + rng.randrange(quarter - longest) for k in range(4)]
    outages = [[start, start + rng.randint(1, longest)] for start in starts]
    jobs = rng.randint(3 * 10**15, 5 * 10**15) // sum(delays)
    return delays, handlers, period, outages, jobs, 8 * 10**15, 8 * 10**15


def edge() -> list[Input]:
    huge = 8 * 10**15
    return [
        ([1], ["abort"], 1, [[0, 1]], 0, 0, 0),
        ([1], ["abort"], 1, [[0, 1]], 1, 0, 0),
        ([1], ["stop"], 1, [], 0, 0, 0),
        ([5], ["retry"], 1, [], 3, 10, 0),
        ([5], ["retry"], 1, [], 3, 9, 0),
        ([1], ["drop"], 4, [[2, 4], [0, 2]], 5, 8, 5),
        ([2, 3], ["retry", "restart"], 4, [[2, 4]], 1, huge, huge // 4),
        ([2, 3], ["retry", "restart"], 4, [[2, 4]], 1, huge, huge // 4 - 1),
        ([3, 3], ["abort", "ignore"], 10**9, [[7, 8]], 10**15, huge, huge),
    ]
