def sensor_panel_tiles(readings: list[int], tiles: list[str]) -> list[int]:
    shown = []
    for tile in tiles:
        picked = sorted(
            reading
            for i, reading in enumerate(readings)
            if tile.startswith("all")
            or (tile.startswith("frost") and reading < 0)
            or (tile.startswith("recent") and len(readings) - i <= 3)
        )
        if not picked or tile.endswith("count"):
            shown.append(len(picked))
        elif tile.endswith("peak"):
            shown.append(picked[-1])
        else:
            shown.append(picked[-1] - picked[0])
    return shown
