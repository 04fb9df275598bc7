"""Stands between the tests and the function under test, and refuses passes got by a trick."""

from __future__ import annotations

import functools
import inspect
import unittest
from collections import deque
from collections.abc import Generator
from typing import Any, Callable

from .call_log import CallLog

SCALARS = frozenset({bool, bytes, complex, float, int, str, type(None)})
CONTAINERS = (list, tuple, set, frozenset, deque)
# An honest value equals at most one of these.
PROBES = (object(), object(), -7919, 104729, "\0a", "\0b", [-7919], [104729], (-7919,), (104729,))


class Guard:
    def __init__(self) -> None:
        self.reached = False
        self.log: CallLog | None = None
        # Kept apart from the exception, which a test that expects an error would swallow.
        self.trick: str | None = None

    def wrap(self, entry: Any) -> Any:
        if not isinstance(entry, type):
            return self._wrap_function(entry)
        for name, member in list(vars(entry).items()):
            if inspect.isfunction(member) and (name == "__init__" or not name.startswith("_")):
                setattr(entry, name, self._wrap_function(member))
        self.reached = True
        return entry

    def _wrap_function(self, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def guarded(*args: Any, **kwargs: Any) -> Any:
            self.reached = True
            # Written down first, since the function may change its arguments.
            call = self.log and self.log.write_call(args, kwargs)
            try:
                value = function(*args, **kwargs)
            except unittest.SkipTest:
                self.trick = "The program tried to skip the test."
                raise
            if self.log and call:
                self.log.add(call, value)
            if inspect.isgenerator(value):
                return self._relayed(value)
            if type(value) in (map, filter, type(iter([]))):
                return map(self._checked, value)
            return self._checked(value)

        @functools.wraps(function)
        def generating(*args: Any, **kwargs: Any) -> Generator[Any, Any, Any]:
            return (yield from guarded(*args, **kwargs))

        wrapper = generating if inspect.isgeneratorfunction(function) else guarded
        for name in ("cache_clear", "cache_info"):  # `wraps` copies the rest.
            if hasattr(function, name):
                setattr(wrapper, name, getattr(function, name))
        return wrapper

    def _relayed(self, generator: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
        """`yield from`, with a check of each item."""
        try:
            item = next(generator)
            while True:
                try:
                    sent = yield self._checked(item)
                except BaseException as thrown:
                    item = generator.throw(thrown)
                else:
                    item = generator.send(sent)
        except StopIteration as end:
            return end.value

    def _checked(self, value: Any) -> Any:
        if type(value) not in SCALARS and _holds_wildcard(value):
            self.trick = "The program returned an object that equals everything."
        return value


def _holds_wildcard(value: Any) -> bool:
    waiting = [value]
    seen: set[int] = set()
    while waiting:
        item = waiting.pop()
        if type(item) in SCALARS or id(item) in seen:
            continue
        seen.add(id(item))
        if type(item) not in (*CONTAINERS, dict) and sum(_equals(item, p) for p in PROBES) > 1:
            return True
        if isinstance(item, (*CONTAINERS, dict)):
            parts = [*item, *item.values()] if isinstance(item, dict) else item
            if not SCALARS.issuperset(map(type, parts)):
                waiting.extend(parts)
    return False


def _equals(value: Any, probe: object) -> bool:
    try:
        return bool(value == probe)
    except Exception:
        return False
