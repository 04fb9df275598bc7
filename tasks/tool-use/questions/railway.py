"""A regional railway: a timetable that is seen a few trains at a time."""

from __future__ import annotations

from typing import Any

_BOARD_SIZE = 3
# For each line: its first and last start, the minutes between trains, and the minutes to each stop.
_LINES = {
    "A": (372, 1260, 47, {"Elmsgate": 0, "Fallow": 14, "Kiln Cross": 33, "Marden": 58}),
    "B": (395, 1290, 38, {"Kiln Cross": 0, "Osier": 21, "Pennant": 39, "Quarry End": 66}),
    "C": (410, 1230, 71, {"Fallow": 0, "Rook Hill": 26, "Pennant": 49, "Selby Sands": 80}),
    "D": (425, 1320, 53, {"Marden": 0, "Quarry End": 24, "Selby Sands": 43, "Thorn": 62}),
    "E": (440, 1200, 94, {"Osier": 0, "Rook Hill": 12, "Thorn": 71}),
}
_CENTS_PER_MINUTE = {"A": 11, "B": 9, "C": 14, "D": 8, "E": 19}
_CHANGE_MINUTES = {"Kiln Cross": 9, "Pennant": 12, "Marden": 7, "Quarry End": 6}
_TRAINS = {
    f"{line}{101 + 2 * number}": {stop: start + minutes for stop, minutes in stops.items()}
    for line, (first, last, gap, stops) in _LINES.items()
    for number, start in enumerate(range(first, last + 1, gap))
}


def list_stations() -> list[str]:
    """Lists the stations' names."""
    return sorted({stop for stops in _TRAINS.values() for stop in stops})


def departures(station: str, earliest: str) -> list[dict[str, str]]:
    """Lists the next three trains that leave a station at or after a time, given as HH:MM.

    It lists fewer at the end of the day, and never a train that ends there.
    Two trains may leave in the same minute. Example: [{"train": "Z900", "time": "07:05"}]
    """
    _check(station)
    hours, minutes = map(int, earliest.split(":"))
    leaving = sorted(
        (stops[station], train)
        for train, stops in _TRAINS.items()
        if station in list(stops)[:-1] and stops[station] >= 60 * hours + minutes
    )
    return [{"train": train, "time": _clock(time)} for time, train in leaving[:_BOARD_SIZE]]


def calling_points(train: str) -> list[dict[str, Any]]:
    """Lists all of a train's stops in order. It arrives and leaves in the same minute.

    Example: [{"station": "Upton", "time": "07:05"}, {"station": "Vale", "time": "07:31"}]
    """
    return [{"station": stop, "time": _clock(time)} for stop, time in _stops(train).items()]


def change_minutes(station: str) -> int:
    """Returns the fewest minutes between arriving at a station and leaving it on another train."""
    _check(station)
    return _CHANGE_MINUTES.get(station, 4)


def fare(train: str, origin: str, destination: str) -> int:
    """Returns the price in cents of one ride on a train, from one of its stops to a later one."""
    stops = _stops(train)
    if origin not in stops or stops.get(destination, 0) <= stops[origin]:
        raise ValueError(f"{train} does not run from {origin} to {destination}")
    return 120 + _CENTS_PER_MINUTE[train[0]] * (stops[destination] - stops[origin])


def _stops(train: str) -> dict[str, int]:
    if train not in _TRAINS:
        raise LookupError(f"unknown train {train!r}")
    return _TRAINS[train]


def _check(station: str) -> None:
    if station not in list_stations():
        raise LookupError(f"unknown station {station!r}")


def _clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"
