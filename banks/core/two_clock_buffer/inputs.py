from random import Random

Input = tuple[int, list[list[int]], list[list[int]], int, list[int]]


def valid(
    capacity: int, clocks: list[list[int]], amounts: list[list[int]], ticks: int, limits: list[int]
) -> bool:
    return (
        0 <= capacity <= 10**12
        and len(clocks) == len(amounts) == len(limits) == 2
        and all(len(clock) == 2 and all(0 <= n <= 10**9 for n in clock) for clock in clocks)
        and all(len(cycle) <= 7 and all(abs(n) <= 10**6 for n in cycle) for cycle in amounts)
        and 0 <= ticks <= 9 * 10**15
        and all(0 <= limit <= 10**15 for limit in limits)
    )


def small(rng: Random) -> Input:
    periods = [rng.randint(1, rng.choice([4, 20])) for _ in range(2)]
    clocks = [[rng.randrange(period), period] for period in periods]
    amounts = [[rng.randint(-6, 6) for _ in range(rng.randint(1, 4))] for _ in range(2)]
    capacity, ticks = rng.randint(0, rng.choice([5, 25])), rng.randint(0, rng.choice([20, 400]))
    # Put the limits next to the losses at some moment, so that the two faults race.
    moment = ticks if rng.random() < 0.65 else rng.randint(0, ticks)
    turns = sorted(
        (tick, device, amounts[device][number % len(amounts[device])])
        for device, (first, period) in enumerate(clocks)
        for number, tick in enumerate(range(first, moment, period))
    )
    level, losses = 0, [0, 0]
    for _, _, amount in turns:
        losses[0] += max(0, level + amount - capacity)
        losses[1] += max(0, -level - amount)
        level = min(capacity, max(0, level + amount))
    limits = [max(0, loss + rng.choice([-1, 0, 0, 0, 1, 5, 99])) for loss in losses]
    if rng.random() < 0.07:
        device = rng.randrange(2)
        if rng.random() < 0.4:
            amounts[device] = []
        else:
            clocks[device] = rng.choice([[0, 0], [3, 3], [5, 2]])
    return capacity, clocks, amounts, ticks, limits


def large(rng: Random) -> Input:
    amounts = [
        [sign * rng.randint(-3000, 9000) for _ in range(length - 1)] + [sign * 20_000]
        for sign, length in zip((1, -1), rng.sample([4, 5, 6, 7], 2))
    ]
    means = [abs(sum(cycle)) / len(cycle) for cycle in amounts]
    # The rates nearly cancel, so that the buffer keeps meeting both of its ends.
    scale = rng.uniform(10**7, 3 * 10**7) / max(means)
    periods = [int(mean * scale) + rng.randint(1, 9) for mean in means]
    clocks = [[rng.randrange(period), period] for period in periods]
    capacity = rng.choice([rng.randint(18_000, 28_000)] * 4 + [rng.randint(10**5, 10**6)])
    return capacity, clocks, amounts, rng.randint(8 * 10**15, 9 * 10**15), [10**15, 10**15]


def edge() -> list[Input]:
    return [
        (0, [[0, 1], [0, 1]], [[1], [-1]], 0, [0, 0]),
        (0, [[0, 1], [0, 1]], [[1], [-1]], 1, [0, 0]),
        (0, [[0, 1], [0, 1]], [[-1], [1]], 1, [0, 0]),
        (5, [[0, 1], [0, 0]], [[1], [1]], 0, [9, 9]),
        (5, [[0, 1], [0, 1]], [[1], []], 0, [9, 9]),
        (7, [[0, 1], [5, 10**9]], [[9, -9], [1]], 9 * 10**15, [10**15, 10**15 - 10**7]),
        (10**12, [[3, 99991], [0, 10**9]], [[11, -2], [-40_000, 7]], 9 * 10**15, [10**15, 10**6]),
    ]
