def step_free_destinations(lines: list[list[int]], step_free: list[int], start: int) -> list[int]:
    reached = {start}
    for _ in step_free:
        for line in lines:
            on_board = False
            for station in line:
                if station in step_free:
                    if on_board:
                        reached.add(station)
                    on_board = station in reached
    return [station for station in sorted(reached) if station != start]
