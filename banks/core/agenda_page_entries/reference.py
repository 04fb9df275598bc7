from collections.abc import Iterator
from heapq import merge
from itertools import islice

DAY = 1440


def days_of(start: int, length: int) -> range:
    return range(start // DAY, (start + length - 1) // DAY + 1) if length else range(0)


def entry(day: int, start: int, length: int, event: int, k: int) -> tuple[int, ...]:
    begin, end = max(start, day * DAY), min(start + length, (day + 1) * DAY)
    return begin, begin - end, start, event, k


def agenda_page_entries(
    events: list[list[int]], changes: list[list[int]], skip: int, size: int
) -> list[list[int]]:
    """Bisect for the day on which the page starts by counting entries, then merge from there."""
    series = [
        (day, every, count, event)
        for event, (start, length, every, count) in enumerate(events)
        for day in days_of(start, length)
    ]
    changed = {(event, k) for event, k, _, _ in changes}
    removed = [
        day + events[event][2] * k
        for event, k in changed
        for day in days_of(events[event][0], events[event][1])
    ]
    added = [
        entry(day, start, length, event, k)
        for event, k, start, length in changes
        for day in days_of(start, length)
    ]

    def entries_before(day: int) -> int:
        usual = sum(
            min(count, (day - first - 1) // every + 1)
            for first, every, count, _ in series
            if first < day
        )
        return usual - sum(gone < day for gone in removed) + sum(e[0] < day * DAY for e in added)

    low, high = 0, 2 * 10**12
    while low < high:
        middle = (low + high + 1) // 2
        if entries_before(middle) <= skip:
            low = middle
        else:
            high = middle - 1

    def stream(first: int, every: int, count: int, event: int) -> Iterator[tuple[int, ...]]:
        start, length = events[event][:2]
        for k in range(max(0, (low - first - 1) // every + 1), count):
            if (event, k) not in changed:
                yield entry(first + every * k, start + DAY * every * k, length, event, k)

    moved = sorted(key for key in added if key[0] >= low * DAY)
    upcoming = merge(moved, *(stream(*one) for one in series))
    extra = skip - entries_before(low)
    page = islice(upcoming, extra, extra + size)
    return [[begin // DAY, event, k] for begin, _, _, event, k in page]
