"""River gauges over a season of 60 days: mixed units, gaps, corrections and a limit on requests."""

from __future__ import annotations

import hashlib
from typing import Any

_DAYS = 60
_MOST_DAYS_A_CALL = 14
_CM_PER_INCH = 2.54
# For each gauge: its unit, its usual level in centimetres, and the next gauge downstream.
_GAUGES = {
    "Alder Ford": ("cm", 84, "Crow Weir"),
    "Black Pool": ("in", 132, "Crow Weir"),
    "Crow Weir": ("cm", 171, "Eel Bridge"),
    "Dipper Falls": ("in", 58, "Eel Bridge"),
    "Eel Bridge": ("cm", 236, "Flats"),
    "Flats": ("in", 305, None),
}
_CORRECTIONS = {
    "Black Pool": [(9, 23, -3), (41, 52, 2)],
    "Crow Weir": [(18, 37, 12)],
    "Eel Bridge": [(1, 11, -9), (30, 44, 15)],
    "Flats": [(25, 60, -4)],
}


def list_gauges() -> list[str]:
    """Lists the gauges' names."""
    return list(_GAUGES)


def gauge_info(gauge: str) -> dict[str, Any]:
    """Describes a gauge. `unit` is "cm" or "in" (2.54 cm). `flows_to` is None at the river's mouth.

    Example: {"unit": "cm", "flood_level_cm": 150, "flows_to": "Otter Bend"}
    """
    if gauge not in _GAUGES:
        raise LookupError(f"unknown gauge {gauge!r}")
    unit, usual, flows_to = _GAUGES[gauge]
    return {"unit": unit, "flood_level_cm": usual + 41, "flows_to": flows_to}


def raw_levels(gauge: str, first_day: int, last_day: int) -> list[int | None]:
    """Returns a gauge's raw daily levels, in its own unit, with None for a day with no reading.

    Both ends are included. The season has days 1 to 60, and one call covers at most 14 days.
    """
    if not 1 <= first_day <= last_day <= _DAYS:
        raise ValueError(f"days run from 1 to {_DAYS}")
    if last_day - first_day >= _MOST_DAYS_A_CALL:
        raise ValueError(f"one call covers at most {_MOST_DAYS_A_CALL} days")
    scale = _CM_PER_INCH if gauge_info(gauge)["unit"] == "in" else 1
    return [_level(gauge, day, scale) for day in range(first_day, last_day + 1)]


def corrections(gauge: str) -> list[dict[str, int]]:
    """Lists what to add to raw levels, in the gauge's own unit, to get true levels.

    Both ends are included. Example: [{"first_day": 3, "last_day": 8, "add": -2}]
    """
    gauge_info(gauge)
    return [dict(zip(("first_day", "last_day", "add"), row)) for row in _CORRECTIONS.get(gauge, [])]


def _level(gauge: str, day: int, scale: float) -> int | None:
    gap, noise, *_ = hashlib.sha256(f"{gauge} {day}".encode()).digest()
    rain = max(0, 52 - 6 * abs(day - 34)) + max(0, 38 - 9 * abs(day - 12))
    return None if gap < 26 else round((_GAUGES[gauge][1] + rain + noise % 29) / scale)
