def agenda_page_entries(
    events: list[list[int]], changes: list[list[int]], skip: int, size: int
) -> list[list[int]]:
    times = {
        (event, k): (start + 1440 * every * k, length)
        for event, (start, length, every, count) in enumerate(events)
        for k in range(count)
    }
    for event, k, start, length in changes:
        times[event, k] = (start, length)
    agenda = []
    for (event, k), (start, length) in times.items():
        now = start
        while length:
            part = min(length, 1440 - now % 1440)
            agenda.append((now, -part, start, event, k))
            now += part
            length -= part
    return [[now // 1440, event, k] for now, _, _, event, k in sorted(agenda)[skip : skip + size]]
