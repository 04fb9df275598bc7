from random import Random

Input = tuple[list[list[int]], list[list[int]], int, int]


def valid(events: list[list[int]], changes: list[list[int]], skip: int, size: int) -> bool:
    return (
        len(events) <= 500
        and len(changes) <= 2000
        and all(len(row) == 4 for row in events + changes)
        and all(
            0 <= start <= 10**15
            and 1 <= length <= 4320
            and 1 <= every <= 1000
            and 1 <= count <= 10**9
            for start, length, every, count in events
        )
        and all(
            0 <= event < len(events)
            and 0 <= k < events[event][3]
            and 0 <= start <= 10**15
            and 0 <= length <= 4320
            for event, k, start, length in changes
        )
        and len({(change[0], change[1]) for change in changes}) == len(changes)
        and 0 <= skip <= 10**13
        and 1 <= size <= 1000
    )


def span(rng: Random, day: int) -> list[int]:
    minute = rng.choice([0, 0, 720, 720, 1439])
    return [1440 * day + minute, rng.choice([1, 720, 720, 721, 1440, 2160, 2880, 4320])]


def small(rng: Random) -> Input:
    events = [
        [*span(rng, rng.randint(0, 3)), rng.choice([1, 1, 2, 3]), rng.randint(1, 5)]
        for _ in range(rng.randint(1, 4))
    ]
    occurrences = [(event, k) for event, row in enumerate(events) for k in range(row[3])]
    changes = []
    for event, k in rng.sample(occurrences, rng.randint(0, min(4, len(occurrences)))):
        start, length = span(rng, rng.randint(0, 7))
        changes.append([event, k, start, rng.choice([0, length, length])])
    return events, changes, rng.randint(0, len(occurrences) * 3 // 2), rng.randint(1, 12)


def large(rng: Random) -> Input:
    """The changes gather at the start and around the day on which the page falls."""
    longest = rng.choice([3, 1000])
    events = [
        [*span(rng, rng.randint(0, 999)), rng.randint(1, longest), rng.randint(10**8, 10**9)]
        for _ in range(500)
    ]
    day = rng.randint(10**8, 5 * 10**8) * (longest // 3)
    skip = 0
    changes = []
    for event, (start, length, every, count) in enumerate(events):
        passed = min(count, (day - start // 1440) // every)
        skip += passed * ((start % 1440 + length - 1) // 1440 + 1)
        for k in (0, passed - 1, passed, passed + 1):
            if k < count and rng.random() < 0.7:
                moved, lasting = span(rng, day + rng.randint(-9, 9) * longest)
                changes.append([event, k, moved, rng.choice([0, lasting])])
    return events, changes, skip, 1000


def edge() -> list[Input]:
    return [
        ([], [], 0, 1),
        ([[0, 1, 1, 1]], [], 10**13, 1000),
        ([[0, 1, 1, 1]], [[0, 0, 5, 0]], 0, 1),
        ([[0, 1, 1, 2]], [[0, 0, 10**15, 4320]], 1, 9),
        ([[1439, 4320, 1, 4]], [], 3, 20),
        ([[0, 60, 1, 3]], [[0, 2, 0, 60], [0, 1, 0, 60]], 0, 3),
        ([[10**15, 4320, 1000, 10**9]], [], 4 * 10**9 - 3, 9),
    ]
