"""Loads a suite and lists its tests, whichever style they are written in."""

from __future__ import annotations

import ast
import builtins
import reprlib
import sys
import traceback
import unittest
from functools import partial
from types import ModuleType
from typing import Any, Callable, NamedTuple

from . import script
from .collect import MODULE, collect
from .failures import PROGRAM, SUITE, SuiteError
from .rebind import Rebinder

Lines = tuple[int, int]


class Test(NamedTuple):
    name: str
    run: Callable[[], object]
    lines: Lines | None = None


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

    def test(name: str, run: Callable[[], object], lines: Lines | None, position: int) -> Test:
        def run_after_setup() -> None:
            for setup in setups[: position + 1]:
                while setup:
                    _run_setup(setup.pop(0), names, lines if setup is not parts.rest else None)
            if run() is False:
                raise AssertionError("The test returned False.")

        return Test(name, run_after_setup, lines)

    checks = [
        test(c.name, partial(_run_script, c.statement, names), script.lines_of(c.statement), i)
        for i, c in enumerate(parts.checks)
    ]
    defined = script.definition_lines(tree)
    collected = [
        test(name, run, defined.get(name) or defined.get(name.rpartition(".")[2]), len(checks))
        for name, run in collect(names, entry)
    ]
    if not checks and not collected:
        raise SuiteError("The suite holds no test.")
    return checks + collected


def _execute(statements: list[ast.stmt], names: dict[str, Any]) -> None:
    exec(compile(ast.Module(statements, []), SUITE, "exec", dont_inherit=True), names)


def _run_script(statement: ast.stmt, names: dict[str, Any]) -> None:
    try:
        _execute([statement], names)
    except SystemExit as end:
        # A script may end with sys.exit(0) to say that all is well. A program may not.
        files = {frame.f_code.co_filename for frame, _ in traceback.walk_tb(end.__traceback__)}
        if end.code or PROGRAM in files:
            raise


def _run_setup(statement: ast.stmt, names: dict[str, Any], check: Lines | None) -> None:
    try:
        _run_script(statement, names)
    except BaseException as error:
        # To take such a test out of its suite, the statement that failed must go too.
        first, last = script.lines_of(statement)
        vars(error)["suite_lines"] = (first, check[1] if check else last)
        raise


def _equal(left: object, right: object) -> bool:
    if left == right:
        return True
    short = reprlib.Repr()
    short.maxlist = short.maxtuple = short.maxdict = short.maxset = 40
    short.maxstring = short.maxother = short.maxlong = 300
    raise AssertionError(f"{short.repr(left)} != {short.repr(right)}")
