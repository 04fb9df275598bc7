"""Proposes smaller variants of a function's arguments, the boldest changes first."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from typing import Any

Arguments = tuple[Any, ...]
SEQUENCES = (list, tuple, str)


def smaller_arguments(args: Arguments) -> Iterator[Arguments]:
    def changing(index: int) -> Iterator[Arguments]:
        for value in smaller_values(args[index]):
            yield (*args[:index], value, *args[index + 1 :])

    lengths = {len(arg) for arg in args if isinstance(arg, SEQUENCES)}
    together = [cut_together(args, length) for length in sorted(lengths)]
    return in_turn([*together, smaller_numbers(args), *map(changing, range(len(args)))])


def cut_together(args: Arguments, length: int) -> Iterator[Arguments]:
    """Cuts all sequences of one length alike, and lowers the numbers that may count or index."""
    for start, end in spans(length):
        left = length - (end - start)
        cut = tuple(without(arg, length, start, end) for arg in args)
        yield cut
        yield tuple(arg - (end - start) if type(arg) is int else arg for arg in cut)
        yield tuple(min(arg, left) if type(arg) is int else arg for arg in cut)


def without(value: Any, length: int, start: int, end: int) -> Any:
    is_cut = isinstance(value, SEQUENCES) and len(value) == length
    return value[:start] + value[end:] if is_cut else value


def spans(length: int) -> Iterator[tuple[int, int]]:
    """Yields the ranges to remove: all but a few items, then halves, quarters and so on."""
    for kept in (1, 2, 4, 8, 32, 128):
        if 2 * kept < length:
            yield from ((kept, length), (0, length - kept))
    width = length
    while width > 0:
        yield from ((start, min(length, start + width)) for start in range(0, length, width))
        width //= 2


def smaller_numbers(value: Any) -> Iterator[Any]:
    """Changes all integers at once, since equal ones often have to stay equal."""
    ordered = sorted(set(integers(value)))
    ranks = {number: rank for rank, number in enumerate(ordered)}
    for first in (0, 1):
        yield replace_integers(value, {number: rank + first for number, rank in ranks.items()})
    for divisor in (1000, 10, 2):
        yield replace_integers(value, {n: -(-n // divisor) for n in ordered})
    for number in reversed(ordered):
        for smaller in smaller_values(number):
            yield replace_integers(value, {number: smaller})


def integers(value: Any) -> Iterator[int]:
    if type(value) is int:
        yield value
    elif isinstance(value, (list, tuple)):
        for item in value:
            yield from integers(item)


def replace_integers(value: Any, replacements: dict[int, int]) -> Any:
    if isinstance(value, (list, tuple)):
        return type(value)(replace_integers(item, replacements) for item in value)
    return replacements.get(value, value) if type(value) is int else value


def smaller_values(value: Any) -> Iterator[Any]:
    if type(value) is int:
        yield from dict.fromkeys((0, 1, 2, 3, 5, 9, abs(value), value // 10, value // 2, value - 1))
    elif isinstance(value, float):
        yield from (0.0, 1.0, round(value, 0), round(value, 2))
    elif isinstance(value, dict):
        for items in smaller_values(list(value.items())):
            if all(len(item) == 2 for item in items):
                yield dict(items)
    elif isinstance(value, (set, frozenset)):
        yield from map(type(value), smaller_values(list(value)))
    elif isinstance(value, SEQUENCES):
        shorter = (without(value, len(value), start, end) for start, end in spans(len(value)))
        yield from in_turn([shorter, fewer_columns(value), smaller_items(value)])
    elif getattr(value, "shape", ()):
        yield from fewer_rows(value)


def fewer_rows(table: Any) -> Iterator[Any]:
    """Shortens an array, a series or a data frame. An index that counts the rows still does."""
    is_counted = type(getattr(table, "index", None)).__name__ == "RangeIndex"
    for start, end in spans(len(table)):
        shorter = table.take([*range(start), *range(end, len(table))], axis=0)
        yield shorter.reset_index(drop=True) if is_counted else shorter


def fewer_columns(rows: Any) -> Iterator[Any]:
    if isinstance(rows, list) and rows and isinstance(rows[0], SEQUENCES):
        width = len(rows[0])
        for start, end in spans(width):
            narrower = [without(row, width, start, end) for row in rows]
            yield narrower
            if len(rows) == width:
                yield narrower[:start] + narrower[end:]


def smaller_items(items: Any) -> Iterator[Any]:
    for index, item in enumerate(() if isinstance(items, str) else items):
        for smaller in smaller_values(item):
            yield type(items)((*items[:index], smaller, *items[index + 1 :]))


def in_turn(sources: Iterable[Iterator[Any]]) -> Iterator[Any]:
    end = object()
    for values in itertools.zip_longest(*sources, fillvalue=end):
        yield from (value for value in values if value is not end)
