"""Converts plain data to and from JSON, for a program that is not a Python function."""

from __future__ import annotations

import json
import math
from typing import Any


def to_json_text(value: object, integer_bits: int) -> str:
    """Raises `ValueError` if the value cannot pass exactly. A set becomes a sorted list."""

    def convert(item: Any) -> Any:
        if isinstance(item, (list, tuple)):
            return [convert(each) for each in item]
        if isinstance(item, (set, frozenset)):
            kinds = set(map(type, item))
            return convert(sorted(item, key=None if kinds in ({int}, {str}) else repr))
        if isinstance(item, dict) and all(type(key) in (str, int) for key in item):
            return {str(key): convert(each) for key, each in item.items()}
        is_exact = (
            item is None
            or isinstance(item, str)
            or (isinstance(item, int) and abs(item) < 2**integer_bits)
            or (isinstance(item, float) and math.isfinite(item))
        )
        if not is_exact:
            raise ValueError(f"{repr(item)[:50]} cannot be passed to or from this language")
        return item

    return json.dumps(convert(value), ensure_ascii=False, separators=(",", ":"))


def shaped_like(value: Any, model: Any) -> Any:
    """Gives a value from JSON the tuples, sets and integer keys that `model` has."""
    if isinstance(value, list) and isinstance(model, (list, tuple)) and len(value) == len(model):
        items = list(map(shaped_like, value, model))
        return items if isinstance(model, list) else tuple(items)
    if isinstance(value, list) and isinstance(model, (set, frozenset)) and len(value) == len(model):
        return set(map(_hashable, value))
    if isinstance(value, dict) and isinstance(model, dict):
        keys = {str(key): key for key in model}
        return {keys.get(k, k): shaped_like(v, model.get(keys.get(k))) for k, v in value.items()}
    return (
        value[:] if isinstance(value, list) else dict(value) if isinstance(value, dict) else value
    )


def _hashable(value: Any) -> Any:
    if isinstance(value, dict):
        return repr(value)
    return tuple(map(_hashable, value)) if isinstance(value, list) else value
