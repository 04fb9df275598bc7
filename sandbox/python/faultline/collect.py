"""Finds and runs the named tests of a loaded suite, in unittest's style or pytest's."""

from __future__ import annotations

import inspect
import unittest
from collections.abc import Iterator
from functools import partial
from typing import Any, Callable

from .failures import SuiteError

MODULE = "__main__"

Named = tuple[str, Callable[[], object]]


class Collector:
    def __init__(self, names: dict[str, Any]) -> None:
        self._names = names
        # The module and class set-ups that have run, each with the exception it raised, if any.
        self._fixtures: dict[object, BaseException | None] = {}

    def collect(self, candidates: list[str]) -> Iterator[Named]:
        for name in candidates:
            value = self._names.get(name)
            if not callable(value) or getattr(value, "__module__", None) != MODULE:
                continue
            if isinstance(value, type):
                yield from self._collect_class(name, value)
            elif name.startswith("test") and inspect.isfunction(value):
                if any(p.default is p.empty for p in inspect.signature(value).parameters.values()):
                    raise SuiteError(f"{name} takes arguments, and nothing supplies them.")
                yield (name, partial(self.run_function, value))

    def run_all(self, name: str) -> bool:
        """Runs the tests of one class or function as a single test."""
        return all(run() is not False for _, run in list(self.collect([name])))

    def run_function(self, function: Callable[..., Any]) -> object:
        self._set_up_module()
        if "setup_function" in self._names:
            _call_hook(self._names["setup_function"], function)
        return _run_to_end(function)()

    def _collect_class(self, name: str, owner: type) -> Iterator[Named]:
        methods = sorted(m for m in dir(owner) if m.startswith("test"))
        if not issubclass(owner, unittest.TestCase):
            is_mixin = any(issubclass(each, unittest.TestCase) for each in owner.__subclasses__())
            if not name.startswith("Test") or not methods or is_mixin:
                return
            members = {"__module__": MODULE, **_unittest_hooks(owner)}
            owner = type(name, (owner, unittest.TestCase), members)
        methods = methods or (["runTest"] if hasattr(owner, "runTest") else [])
        for method in methods:
            function = getattr(owner, method)
            if not callable(function) or getattr(function, "__unittest_expecting_failure__", False):
                continue
            if not hasattr(owner, "asyncSetUp") and (wrapped := _run_to_end(function)) != function:
                setattr(owner, method, wrapped)
            yield (f"{name}.{method}", partial(self._run_case, owner, method, methods[-1]))

    def _run_case(self, owner: type[unittest.TestCase], method: str, last: str) -> None:
        if getattr(owner, "__unittest_skip__", False):
            raise unittest.SkipTest("Its class is skipped.")
        self._set_up_module()
        self._once(owner, owner.setUpClass)
        result = _FirstError()
        owner(method).run(result)
        if method == last:
            owner.tearDownClass()
            owner.doClassCleanups()
        if problem := result.problem or result.skip:
            raise problem

    def _set_up_module(self) -> None:
        for hook in ("setUpModule", "setup_module"):
            if hook in self._names:
                self._once(hook, partial(_call_hook, self._names[hook], None))

    def _once(self, key: object, set_up: Callable[[], object]) -> None:
        """Runs a set-up once. If it raises, every test that needs it fails with that error."""
        if key not in self._fixtures:
            self._fixtures[key] = None
            try:
                set_up()
            except BaseException as error:
                self._fixtures[key] = error
        if (failure := self._fixtures[key]) is not None:
            raise failure


def _unittest_hooks(plain_class: Any) -> dict[str, object]:
    """Makes a plain class's constructor and pytest's set-up methods work under unittest."""

    def initialize(case: unittest.TestCase, method: str) -> None:
        unittest.TestCase.__init__(case, method)
        if plain_class.__init__ is not object.__init__:
            plain_class.__init__(case)

    hooks: dict[str, object] = {"__init__": initialize}
    if hasattr(plain_class, "setup_method"):
        hooks["setUp"] = lambda case: _call_hook(case.setup_method, None)
    if hasattr(plain_class, "setup_class"):
        hooks["setUpClass"] = classmethod(lambda owner: _call_hook(owner.setup_class, owner))
    return hooks


def _call_hook(hook: Callable[..., object], subject: object) -> None:
    hook(*([subject] if inspect.signature(hook).parameters else []))


def _run_to_end(function: Callable[..., Any]) -> Callable[..., Any]:
    """Wraps a coroutine or generator function, since merely calling one runs no assertions."""
    if inspect.iscoroutinefunction(function):
        import asyncio

        return lambda *args: asyncio.run(function(*args))
    if inspect.isgeneratorfunction(function):
        return lambda *args: list(function(*args)) and None
    return function


class _FirstError(unittest.TestResult):
    """Keeps the exception itself, where unittest would keep its formatted traceback."""

    problem: BaseException | None = None
    skip: unittest.SkipTest | None = None

    def addError(self, test: unittest.TestCase, err: Any) -> None:
        self.problem = self.problem or err[1]

    addFailure = addError

    def addSubTest(self, test: unittest.TestCase, subtest: unittest.TestCase, err: Any) -> None:
        if err is not None:
            self.addError(test, err)

    def addSkip(self, test: unittest.TestCase, reason: str) -> None:
        self.skip = unittest.SkipTest(reason)
