def shortest_cache_lifetime(events: list[list[int]], costs: list[int], budget: int) -> int:
    # Hits change only where the lifetime passes the distance between two events.
    candidates = {0} | {abs(a[0] - b[0]) + 1 for a in events for b in events}
    for lifetime in sorted(candidates):
        loads: list[tuple[int, int]] = []
        spent = 0
        for time, key, kind in events:
            if kind == 1:
                loads = [load for load in loads if load[0] != key]
            elif not any(other == key and time < loaded + lifetime for other, loaded in loads):
                loads.append((key, time))
                spent += costs[key]
        if spent <= budget:
            return lifetime
    return -1
