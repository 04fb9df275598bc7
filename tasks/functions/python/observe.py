"""Calls a function and encodes the outcome as JSON, for comparison outside the sandbox."""

from __future__ import annotations

import ast
import collections
import contextlib
import decimal
import fractions
import functools
import hashlib
import io
import itertools
import json
import random
import re
import sys
from collections.abc import Iterator, KeysView, ValuesView
from types import CodeType, FrameType
from typing import Any

MAX_ITERATOR_ITEMS = 10_000
LONGEST_VALUE = 20_000
LONGEST_SHOWN = 1000
SEQUENCES = (list, range, collections.deque, KeysView, ValuesView)


class Verbatim(str):
    __repr__ = str.__str__


class TooManySteps(BaseException):
    pass


def observe(work: dict[str, Any], source: int, index: int, seed: int) -> Verbatim:
    # Printed output is not part of the outcome.
    with contextlib.redirect_stdout(io.StringIO()):
        outcome = _outcome(work, work["sources"][source], work["inputs"][index], seed)
    return Verbatim(json.dumps(outcome))


@functools.cache
def _compiled(source: str) -> CodeType:
    return compile(source, "<function>", "exec", dont_inherit=True)


def _outcome(work: dict[str, Any], source: str, text: str, seed: int) -> dict[str, Any]:
    """Runs one call with a fresh module and arguments, so that it cannot affect the next."""
    args = json.loads(text) if work.get("json") else ast.literal_eval(f"[{text}]")
    random.seed(seed)
    names: dict[str, Any] = {"__name__": "solution"}
    try:
        exec(_compiled(source), names)
        if not callable(function := names.get(work["entryPoint"])):
            raise NameError(f"it does not define {work['entryPoint']}")
    except BaseException as error:
        return {"kind": "unloadable", "shown": f"{type(error).__name__}: {error}"[:LONGEST_SHOWN]}

    steps_left = work.get("steps")

    def count(_frame: FrameType, _event: str, _arg: object) -> Any:
        nonlocal steps_left
        steps_left = (steps_left or 0) - 1
        if steps_left < 0:
            raise TooManySteps
        return count

    try:
        sys.settrace(count if steps_left else None)
        try:
            value = _materialised(function(*args))
        finally:
            sys.settrace(None)
        outcome = {"kind": "returned", "value": _comparable(value), "shown": _shown(value)}
    except (RecursionError, MemoryError) as error:
        outcome = {"kind": "raised", "shown": type(error).__name__, "exhausted": True}
    except BaseException as error:
        outcome = {"kind": "raised", "shown": type(error).__name__}
    return {"kind": "timeout", "shown": "time-out"} if (steps_left or 0) < 0 else outcome


def _materialised(value: Any) -> Any:
    if isinstance(value, Iterator):
        return [_materialised(item) for item in itertools.islice(value, MAX_ITERATOR_ITEMS)]
    # The default repr says nothing of an object, so one that has its own text stands for that.
    kind: Any = type(value)
    if kind.__repr__ is object.__repr__ and kind.__str__ is not object.__str__:
        return str(value)
    return value


def _comparable(value: Any) -> Any:
    if len(json.dumps(exact := _encode(value, False))) <= LONGEST_VALUE:
        return exact
    return "#" + hashlib.sha256(json.dumps(_encode(value, True)).encode()).hexdigest()


def _encode(value: Any, rounded: bool) -> Any:
    """Encodes a scalar as a type letter plus text, and a container as [type letter, *items]."""
    if isinstance(value, (fractions.Fraction, decimal.Decimal)):
        value = int(value) if value == int(value) else float(value)
    if isinstance(value, float) and rounded:
        value = int(value) if value.is_integer() else float(f"{value:.9g}")
    if isinstance(value, int):
        return f"i{value:x}"
    if isinstance(value, float):
        return f"f{float(value)!r}"
    if isinstance(value, str):
        return "s" + str.__str__(value)
    if isinstance(value, complex):
        return ["c", _encode(value.real, rounded), _encode(value.imag, rounded)]
    if isinstance(value, (dict, set, frozenset)):
        items = value.items() if isinstance(value, dict) else ((item,) for item in value)
        ordered = sorted(items, key=lambda item: json.dumps(_encode(item[0], True)))
        return ["d" if isinstance(value, dict) else "e", *(_encode(i, rounded) for i in ordered)]
    if isinstance(value, (tuple, Iterator, *SEQUENCES)):
        kind = "t" if isinstance(value, tuple) else "l"
        return [kind, *(_encode(item, rounded) for item in _materialised(value))]
    return "o" + _without_addresses(repr(value))


def _shown(value: Any) -> str:
    try:
        text = _without_addresses(repr(value))
    except ValueError:
        return "(a number with too many digits to print)"
    return text if len(text) <= LONGEST_SHOWN else text[:LONGEST_SHOWN] + " [...]"


def _without_addresses(text: str) -> str:
    return re.sub(r" at 0x[0-9a-f]+>", ">", text)
