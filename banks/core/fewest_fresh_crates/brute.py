def fewest_fresh_crates(demand: list[int], keeps: list[int], crate: int) -> int:
    # Try every purchase day for every unit. A plan is the number of units drawn from each day.
    plans = {(0,) * len(demand)}
    for day, needed in enumerate(demand):
        sources = [source for source in range(day + 1) if day < source + keeps[source]]
        for _ in range(needed):
            plans = {
                (*plan[:source], plan[source] + 1, *plan[source + 1 :])
                for plan in plans
                for source in sources
            }
    return min((sum(-(-units // crate) for units in plan) for plan in plans), default=-1)
