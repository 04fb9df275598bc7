from typing import Callable

SELECTORS: dict[str, Callable[[list[int]], list[int]]] = {
    "all": lambda values: values,
    "frost": lambda values: [value for value in values if value < 0],
    "recent": lambda values: values[-3:],
}
SUMMARIES: dict[str, Callable[[list[int]], int]] = {
    "count": len,
    "peak": max,
    "spread": lambda values: max(values) - min(values),
}


def sensor_panel_tiles(readings: list[int], tiles: list[str]) -> list[int]:
    shown = []
    for tile in tiles:
        selector, summary = tile.split()
        picked = SELECTORS[selector](readings)
        shown.append(SUMMARIES[summary](picked) if picked else 0)
    return shown
