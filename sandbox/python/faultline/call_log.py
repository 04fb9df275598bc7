"""Records a test's calls as Python source, so that they can be replayed on another program."""

from __future__ import annotations

import math
from typing import Any

LONGEST = 2**17
MOST = 100


class CallLog:
    def __init__(self, entry: str) -> None:
        self.entry = entry
        self.calls: list[dict[str, str]] = []

    def write_call(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> str | None:
        """Returns the call as source, or None unless every argument is plain data."""
        sources = [_source(arg) for arg in (*args, *kwargs.values())]
        labels = [""] * len(args) + [f"{name}=" for name in kwargs]
        if None in sources:
            return None
        return f"{self.entry}({', '.join(f'{k}{v}' for k, v in zip(labels, sources))})"

    def add(self, call: str, value: Any) -> None:
        # Keep the most recent calls, because a failing test ends on the call that matters.
        if (expected := _source(value)) is not None:
            self.calls = [*self.calls[1 - MOST :], {"call": call, "expected": expected}]


def _source(value: Any) -> str | None:
    try:
        text = _literal(value)
    except (TypeError, ValueError, RecursionError):
        return None
    return text if len(text) <= LONGEST else None


def _literal(value: Any) -> str:
    if isinstance(value, float) and not math.isfinite(value):
        return f"float('{value}')"
    if type(value) in (bool, bytes, complex, float, int, str, type(None)):
        return repr(value)
    if not isinstance(value, (dict, list, tuple, set, frozenset)) or len(value) > LONGEST:
        raise TypeError
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_literal(k)}: {_literal(v)}" for k, v in value.items()) + "}"
    items = ", ".join(map(_literal, value))
    if isinstance(value, (set, frozenset)):
        return f"{'set' if isinstance(value, set) else 'frozenset'}([{items}])"
    return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
