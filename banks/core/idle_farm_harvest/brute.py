def idle_farm_harvest(weeds: list[int]) -> int:
    day = len(weeds)
    if day == 0:
        return 10
    harvest = idle_farm_harvest(weeds[:-1]) + idle_farm_harvest(weeds[: day // 2]) // 10 - weeds[-1]
    return harvest if harvest >= 1 else 1
