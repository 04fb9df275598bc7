def step_free_destinations(lines: list[list[int]], step_free: list[int], start: int) -> list[int]:
    usable = set(step_free)
    onward: dict[int, list[int]] = {}
    for line in lines:
        stops = [station for station in line if station in usable]
        for here, there in zip(stops, stops[1:]):
            onward.setdefault(here, []).append(there)
    reached = {start}
    pending = [start]
    while pending:
        for station in onward.get(pending.pop(), []):
            if station not in reached:
                reached.add(station)
                pending.append(station)
    return sorted(reached - {start})
