def spillway_what_ifs(changes: list[int], queries: list[list[int]]) -> list[int]:
    totals = []
    for first, last, capacity, level in queries:
        spilled = 0
        for change in changes[first : last + 1]:
            level = max(0, level + change)
            if level > capacity:
                spilled += level - capacity
                level = capacity
        totals.append(spilled)
    return totals
