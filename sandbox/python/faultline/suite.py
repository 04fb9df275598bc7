"""Loads a suite and lists its tests, whichever style they are written in."""

from __future__ import annotations
import __future__

import ast
import builtins
import sys
import traceback
import unittest
from functools import partial
from types import ModuleType
from typing import Any, Callable, NamedTuple

from . import script
from .collect import MODULE, Collector
from .failures import PROGRAM, SUITE, SuiteError
from .guard import Guard, check_comparisons
from .rebind import Rebinder
from .script import Check, Lines


class Test(NamedTuple):
    name: str
    run: Callable[[], object]
    lines: Lines | None = None


class _Builtins(dict[str, Any]):
    """The suite's built-ins. A name that is not among them is looked up in the program."""

    def __init__(self, program: dict[str, Any]) -> None:
        super().__init__(vars(builtins))
        self._program = program

    def __missing__(self, name: str) -> Any:
        return self._program[name]


def load(tree: ast.Module, program: dict[str, Any], entry: str, guard: Guard) -> list[Test]:
    """Loads the suite and returns its tests.

    The suite sees the program's names, but neither can replace a name that the other uses.
    """
    rebinder = Rebinder(entry, program)
    rebinder.rewrite(tree)
    parts = script.split(tree, rebinder.aliases)
    check_comparisons(tree)
    runner = _Runner(tree, parts, program)
    names = runner.names
    guarded = guard.wrap(program[entry])
    names.update({"unittest": unittest, "__guard__": guard, entry: guarded})
    unittest.main = lambda *_args, **_kwargs: None  # type: ignore[assignment]
    for statement in parts.load:
        runner.execute(statement)
        names[entry] = guarded  # A star import may have replaced it.

    collector = Collector(names)
    tests = [
        Test(check.name, partial(runner.run_check, i, collector), check.lines)
        for i, check in enumerate(parts.checks)
    ]
    defined = script.definition_lines(tree)
    skipped = {entry, *parts.called}
    loaded = [name for name in names if name not in skipped and name not in parts.late]
    named = list(collector.collect(loaded))
    for name in dict.fromkeys(parts.late):
        if name not in skipped:
            named.append((name, partial(collector.run_all, name)))
    for name, run in named:
        lines = defined.get(name) or defined.get(name.rpartition(".")[2])
        tests.append(Test(name, partial(runner.run_named, run), lines))
    if not tests:
        raise SuiteError("The suite holds no test.")
    return tests


class _Runner:
    """Runs the statements of a suite in its module."""

    def __init__(self, tree: ast.Module, parts: script.Script, program: dict[str, Any]) -> None:
        module = sys.modules[MODULE] = ModuleType(MODULE)
        self.names = vars(module)
        self.names["__builtins__"] = _Builtins(program)
        self._parts = parts
        self._program = program
        self._prepared = 0
        self._has_exited = False
        has_future = any(getattr(each, "module", None) == "__future__" for each in tree.body)
        flags = __future__.annotations.compiler_flag if has_future else 0
        statements = [*parts.load, *parts.rest]
        for check in parts.checks:
            statements += [*check.setup, check.statement, *check.teardown]
        self._compiled = {
            each: compile(ast.Module([each], []), SUITE, "exec", flags, dont_inherit=True)
            for each in statements
        }

    def execute(self, statement: ast.stmt) -> None:
        exec(self._compiled[statement], self.names)
        # Published programs may rely on the tests' imports, as they can when both are one file.
        for alias in statement.names if isinstance(statement, script.IMPORTS) else ():
            name = alias.asname or alias.name.partition(".")[0]
            if name in self.names and not hasattr(builtins, name):
                self._program.setdefault(name, self.names[name])

    def run_check(self, position: int, collector: Collector) -> None:
        check: Check = self._parts.checks[position]
        self._prepare(position + 1, check.lines)
        if self._has_exited:
            raise unittest.SkipTest("The script has ended.")
        if check.function:
            _expect_not_false(collector.run_function(self.names[check.function]))
        else:
            self._run_statement(check.statement)
        self._run_pending(check.teardown, None)

    def run_named(self, run: Callable[[], object]) -> None:
        self._prepare(len(self._parts.checks), None)
        self._run_pending(self._parts.rest, None)
        _expect_not_false(run())

    def _prepare(self, checks: int, lines: Lines | None) -> None:
        """After a restart the earlier checks are not run again, but their set-up must be."""
        while self._prepared < checks:
            self._run_pending(self._parts.checks[self._prepared].setup, lines)
            self._prepared += 1

    def _run_pending(self, statements: list[ast.stmt], check: Lines | None) -> None:
        while statements and not self._has_exited:
            statement = statements.pop(0)
            try:
                self._run_statement(statement)
            except BaseException as error:
                # To take such a test out of its suite, the statement that failed must go too.
                first, last = script.lines_of(statement)
                vars(error)["suite_lines"] = (first, max(last, check[1]) if check else last)
                raise

    def _run_statement(self, statement: ast.stmt) -> None:
        try:
            self.execute(statement)
        except SystemExit as end:
            # A test script may call sys.exit(0) to signal success. The program may not.
            files = {frame.f_code.co_filename for frame, _ in traceback.walk_tb(end.__traceback__)}
            if end.code or PROGRAM in files:
                raise
            self._has_exited = True


def _expect_not_false(result: object) -> None:
    if result is False:
        raise AssertionError("The test returned False.")
