def shortest_cache_lifetime(events: list[list[int]], costs: list[int], budget: int) -> int:
    def affordable(lifetime: int) -> bool:
        expiry: dict[int, int] = {}
        spent = 0
        for time, key, kind in events:
            if kind == 1:
                expiry.pop(key, None)
            elif time >= expiry.get(key, 0):
                spent += costs[key]
                expiry[key] = time + lifetime
        return spent <= budget

    # A longer lifetime never adds a miss for any key, so the answer can be bisected.
    low, high = 0, 10**9 + 1
    if not affordable(high):
        return -1
    while low < high:
        middle = (low + high) // 2
        if affordable(middle):
            high = middle
        else:
            low = middle + 1
    return low
