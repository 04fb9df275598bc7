def dimmer_fade_levels(start: int, targets: list[int], up: int, down: int) -> list[int]:
    levels = [start]
    for target in targets:
        reachable = range(levels[-1] - down, levels[-1] + up + 1)
        levels.append(min((abs(level - target), level) for level in reachable)[1])
    return levels[1:]
