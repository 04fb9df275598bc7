from collections import defaultdict

DEMAND, SUPPLY, KEEN_DEMAND, KEEN_SUPPLY = range(4)


def opening_cross_price(
    buys: list[list[int]], sells: list[list[int]], bands: list[list[int]], previous: int
) -> list[int]:
    """Sweep the stretches of prices over which the four totals and the step are constant."""
    changes: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for low, high, quantity in buys:
        changes[low] += [(DEMAND, quantity), (KEEN_DEMAND, quantity)]
        changes[high].append((KEEN_DEMAND, -quantity))
        changes[high + 1].append((DEMAND, -quantity))
    for low, high, quantity in sells:
        changes[low].append((SUPPLY, quantity))
        changes[low + 1].append((KEEN_SUPPLY, quantity))
        changes[high + 1] += [(SUPPLY, -quantity), (KEEN_SUPPLY, -quantity)]
    steps = {start: step for start, step in bands}
    cuts = sorted({*changes, *steps})

    totals = [0] * 4
    step = 1
    best = (0, 0)
    kept: list[list[int]] = []
    for start, end in zip(cuts, cuts[1:]):
        step = steps.get(start, step)
        for total, change in changes[start]:
            totals[total] += change
        demand, supply, keen_demand, keen_supply = totals
        volume, surplus = min(demand, supply), demand - supply
        first, last = start + -start % step, (end - 1) // step * step
        if first > last or volume == 0 or keen_demand > volume or keen_supply > volume:
            continue
        merit = (volume, -abs(surplus))
        if merit > best:
            best, kept = merit, []
        if merit == best:
            below = previous // step * step
            for price in (first, below, below + step, last):
                if first <= price <= last:
                    kept.append([price, volume, surplus])

    if not kept:
        return []
    if all(surplus > 0 for _, _, surplus in kept):
        return max(kept)
    if all(surplus < 0 for _, _, surplus in kept):
        return min(kept)
    return min(kept, key=lambda cross: (abs(cross[0] - previous), cross[0]))
