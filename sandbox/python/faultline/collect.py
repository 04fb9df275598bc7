"""Finds the named tests of a loaded suite, in unittest's style or pytest's."""

from __future__ import annotations

import inspect
import unittest
from collections.abc import Iterator
from functools import partial
from typing import Any, Callable

from .failures import SuiteError

MODULE = "tests"
Named = tuple[str, Callable[[], object]]


def collect(names: dict[str, Any], entry: str) -> Iterator[Named]:
    for name, value in list(names.items()):
        if name == entry or not callable(value) or getattr(value, "__module__", None) != MODULE:
            continue
        if isinstance(value, type):
            yield from _collect_class(name, value)
        elif name.startswith("test") and inspect.isfunction(value):
            if any(p.default is p.empty for p in inspect.signature(value).parameters.values()):
                raise SuiteError(f"{name} takes arguments, and nothing supplies them.")
            hooks = [names[hook] for hook in ("setup_module", "setup_function") if hook in names]
            yield (name, partial(_run_function, hooks, _finishing(value)))


def _collect_class(name: str, owner: type) -> Iterator[Named]:
    if not issubclass(owner, unittest.TestCase):
        if not name.startswith("Test"):
            return
        owner = type(name, (owner, unittest.TestCase), {"__module__": MODULE, **_hooks_of(owner)})
    methods = sorted(m for m in dir(owner) if m.startswith("test"))
    for method in methods or (["runTest"] if hasattr(owner, "runTest") else []):
        function = getattr(owner, method)
        if not callable(function) or getattr(function, "__unittest_expecting_failure__", False):
            continue
        if not hasattr(owner, "asyncSetUp") and (finishing := _finishing(function)) != function:
            setattr(owner, method, finishing)
        yield (f"{name}.{method}", partial(_run_case, owner, method))


def _hooks_of(plain: Any) -> dict[str, object]:
    """pytest's names for set-up, under unittest's."""
    hooks: dict[str, object] = {}
    if hasattr(plain, "setup_method"):
        hooks["setUp"] = lambda case: _call_hook(case.setup_method, None)
    if hasattr(plain, "setup_class"):
        hooks["setUpClass"] = classmethod(lambda owner: _call_hook(owner.setup_class, owner))
    return hooks


def _call_hook(hook: Callable[..., object], subject: object) -> None:
    hook(*([subject] if inspect.signature(hook).parameters else []))


def _run_function(hooks: list[Callable[..., object]], function: Callable[[], object]) -> object:
    for hook in hooks:
        _call_hook(hook, function)
    return function()


def _finishing(function: Callable[..., Any]) -> Callable[..., Any]:
    """Merely calling a coroutine or generator function runs none of its assertions."""
    if inspect.iscoroutinefunction(function):
        import asyncio

        return lambda *args: asyncio.run(function(*args))
    if inspect.isgeneratorfunction(function):
        return lambda *args: list(function(*args)) and None
    return function


class _FirstProblem(unittest.TestResult):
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


def _run_case(owner: type[unittest.TestCase], method: str) -> None:
    result = _FirstProblem()
    unittest.TestSuite([owner(method)]).run(result)
    if problem := result.problem or result.skip:
        raise problem
