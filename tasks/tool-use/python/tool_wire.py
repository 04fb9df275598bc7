"""Carries plain data between a program and its tools, one message to a line."""

from __future__ import annotations

import marshal
from collections.abc import Iterable, Mapping
from typing import IO, Any

SCALARS: tuple[type, ...] = (bool, int, float, complex, str, bytes)


class NotPlainData(TypeError):
    pass


def to_plain(value: Any) -> Any:
    """Copies a value into built-in types. An iterable of another type becomes a list."""
    if value is None:
        return None
    for scalar in SCALARS:
        if isinstance(value, scalar):
            return scalar(value)
    if isinstance(value, Mapping):
        return {to_plain(key): to_plain(item) for key, item in value.items()}
    if isinstance(value, Iterable):
        kind = next((each for each in (tuple, set, frozenset) if isinstance(value, each)), list)
        return kind(map(to_plain, value))
    raise NotPlainData(f"tools take and return plain data, and a {type(value).__name__} is not")


def send(stream: IO[str], message: object) -> None:
    stream.write(marshal.dumps(to_plain(message)).hex() + "\n")
    stream.flush()


def decode(line: str) -> Any:
    return marshal.loads(bytes.fromhex(line))
