"""Loads a suite and lists its tests, whichever style they are written in."""

from __future__ import annotations

import ast
import builtins
import functools
import inspect
import reprlib
import sys
import unittest
from collections.abc import Iterator
from types import ModuleType
from typing import Any, Callable, NamedTuple

from . import script
from .failures import SUITE, SuiteError
from .rebind import Rebinder

MODULE = "tests"


class Test(NamedTuple):
    name: str
    run: Callable[[], object]
    lines: tuple[int, int] | None = None


def load(tree: ast.Module, program: dict[str, Any], entry: str, guarded: object) -> list[Test]:
    """The suite sees the program's names, but neither can replace a name that the other uses."""
    rebinder = Rebinder(entry, program)
    rebinder.rewrite(tree)
    parts = script.split(tree, rebinder.aliases)

    module = sys.modules[MODULE] = ModuleType(MODULE)
    names = vars(module)
    names.update((k, v) for k, v in program.items() if not hasattr(builtins, k))
    names.update({"unittest": unittest, "__equal__": _equal, entry: guarded})
    unittest.main = lambda *_args, **_kwargs: None  # type: ignore[assignment]
    _execute(parts.load, names)
    names[entry] = guarded  # A star import may have replaced it.

    # After a restart the earlier checks are not run again, but their set-up must be.
    setups = [check.setup for check in parts.checks] + [parts.rest]

    def after_setup(count: int, run: Callable[[], object]) -> None:
        for setup in setups[:count]:
            while setup:
                _execute([setup.pop(0)], names)
        run()

    checks = [
        Test(
            check.name,
            _bound(after_setup, i + 1, _bound(_execute, [check.statement], names)),
            script.lines_of(check.statement),
        )
        for i, check in enumerate(parts.checks)
    ]
    defined = script.definition_lines(tree)
    collected = [
        Test(
            test.name,
            _bound(after_setup, len(setups), test.run),
            defined.get(test.name) or defined.get(test.name.rpartition(".")[2]),
        )
        for test in _collect(names, entry)
    ]
    if not checks and not collected:
        raise SuiteError("The suite holds no test.")
    return checks + collected


def _bound(function: Callable[..., object], *args: object) -> Callable[[], object]:
    return functools.partial(function, *args)


def _execute(statements: list[ast.stmt], names: dict[str, Any]) -> None:
    exec(compile(ast.Module(statements, []), SUITE, "exec", dont_inherit=True), names)


def _equal(left: object, right: object) -> bool:
    if left == right:
        return True
    short = reprlib.Repr()
    short.maxlist = short.maxtuple = short.maxdict = short.maxset = 40
    short.maxstring = short.maxother = short.maxlong = 300
    raise AssertionError(f"{short.repr(left)} != {short.repr(right)}")


def _collect(names: dict[str, Any], entry: str) -> Iterator[Test]:
    for name, value in list(names.items()):
        if name == entry or not callable(value) or getattr(value, "__module__", None) != MODULE:
            continue
        if isinstance(value, type):
            yield from _collect_class(name, value)
        elif name.startswith("test") and inspect.isfunction(value):
            if any(p.default is p.empty for p in inspect.signature(value).parameters.values()):
                raise SuiteError(f"{name} takes arguments, and nothing supplies them.")
            yield Test(name, _finishing(value))


def _collect_class(name: str, owner: type) -> Iterator[Test]:
    if not issubclass(owner, unittest.TestCase):
        if not name.startswith("Test"):
            return
        hooks = {"setUp": _plain_setup} if hasattr(owner, "setup_method") else {}
        owner = type(name, (owner, unittest.TestCase), {"__module__": MODULE, **hooks})
    for method in sorted(m for m in dir(owner) if m.startswith("test")):
        function = getattr(owner, method)
        if not callable(function) or getattr(function, "__unittest_expecting_failure__", False):
            continue
        if not hasattr(owner, "asyncSetUp") and (finishing := _finishing(function)) != function:
            setattr(owner, method, finishing)
        yield Test(f"{name}.{method}", _bound(_run_case, owner, method))


def _plain_setup(case: Any) -> None:
    takes_method = len(inspect.signature(case.setup_method).parameters) > 0
    case.setup_method(*([None] if takes_method else []))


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
