def idle_farm_harvest(weeds: list[int]) -> int:
    harvests = [10]
    for day, loss in enumerate(weeds, 1):
        harvests.append(max(1, harvests[day - 1] + harvests[day // 2] // 10 - loss))
    return harvests[-1]
