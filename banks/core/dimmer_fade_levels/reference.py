def dimmer_fade_levels(start: int, targets: list[int], up: int, down: int) -> list[int]:
    levels = []
    level = start
    for target in targets:
        level = max(level - down, min(level + up, target))
        levels.append(level)
    return levels
