from random import Random

Input = tuple[list[list[int]], list[int], int]


def valid(events: list[list[int]], costs: list[int], budget: int) -> bool:
    return (
        len(events) <= 25_000
        and 1 <= len(costs) <= 25_000
        and all(1 <= cost <= 1000 for cost in costs)
        and all(len(event) == 3 for event in events)
        and all(
            0 <= t <= 10**9 and 0 <= key < len(costs) and kind in (0, 1) for t, key, kind in events
        )
        and all(a[0] <= b[0] for a, b in zip(events, events[1:]))
        and 0 <= budget <= 10**9
    )


def random_log(rng: Random, count: int, last: int, costs: list[int], writes: float) -> Input:
    """The budget lies around the range between the cheapest and the dearest replay."""
    times = sorted(rng.choices(range(last + 1), k=count))
    events = [[time, rng.randrange(len(costs)), int(rng.random() < writes)] for time in times]
    last_kind = [1] * len(costs)
    least = most = 0
    for _, key, kind in events:
        if kind == 0:
            most += costs[key]
            least += costs[key] * last_kind[key]
        last_kind[key] = kind
    budget = least + int((most - least + 1) * rng.random() ** 2) - rng.choice([0, 0, 1])
    return events, costs, max(0, budget)


def small(rng: Random) -> Input:
    costs = [rng.randint(1, 4) for _ in range(rng.randint(1, 3))]
    return random_log(rng, rng.randint(2, 16), rng.choice([4, 12, 40]), costs, rng.choice([0, 0.2]))


def large(rng: Random) -> Input:
    costs = [rng.randint(1, 1000) for _ in range(rng.choice([5, 300, 4000]))]
    return random_log(rng, 25_000, 10**9, costs, 0.05)


def edge() -> list[Input]:
    return [
        ([], [1], 0),
        ([[0, 0, 1]], [1], 0),
        ([[0, 0, 0]], [1000], 10**9),
        ([[0, 0, 0], [0, 0, 0]], [1], 1),
        ([[0, 0, 0], [10**9, 0, 0]], [1000], 1000),
    ]
