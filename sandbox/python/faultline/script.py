"""Sorts a suite's top level into what loads it and the bare assertions that are its tests."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field

from .rebind import DEFINITIONS

DECLARATIONS = (*DEFINITIONS, ast.Import, ast.ImportFrom)
RUNNERS = {"TextTestRunner", "TestLoader", "TestSuite", "defaultTestLoader", "makeSuite"}


@dataclass
class Check:
    """One bare assertion, with the statements that prepare it."""

    name: str
    setup: list[ast.stmt]
    statement: ast.stmt


@dataclass
class Script:
    load: list[ast.stmt] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    # What follows the last check. It may call the program, so it runs as part of a test.
    rest: list[ast.stmt] = field(default_factory=list)


def split(module: ast.Module, entry_names: set[str]) -> Script:
    script = Script()
    statements = list(_top_level(module))
    functions = {s.name: s for s in statements if isinstance(s, ast.FunctionDef)}
    discarded = RUNNERS | {name for name in functions if name.startswith("test")}
    for statement in statements:
        if isinstance(statement, DECLARATIONS):
            script.load.append(statement)
            continue
        names = _names(statement)
        if not isinstance(statement, ast.Assert) and _runs_tests(statement, names, discarded):
            if isinstance(statement, ast.Assign):
                discarded |= {t.id for t in statement.targets if isinstance(t, ast.Name)}
        elif _asserts(statement, dict(functions)):
            name = f"line {statement.lineno}"
            twins = sum(check.statement.lineno == statement.lineno for check in script.checks[-9:])
            script.checks.append(Check(name + "'" * twins, script.rest, statement))
            script.rest = []
        elif script.checks or script.rest or _calls(statement, entry_names | set(functions)):
            script.rest.append(statement)
        else:
            script.load.append(statement)
    return script


def _top_level(module: ast.Module) -> Iterator[ast.stmt]:
    """A main guard is opened only if it holds the suite's only tests."""
    unguarded = [s for s in module.body if not _is_main_guard(s)]
    has_tests = any(
        isinstance(s, ast.Assert)
        or (isinstance(s, DEFINITIONS) and s.name.lower().startswith("test"))
        or (isinstance(s, ast.ClassDef) and any("TestCase" in _names(base) for base in s.bases))
        for s in unguarded
    )
    for statement in module.body:
        if not _is_main_guard(statement):
            yield statement
        elif not has_tests and isinstance(statement, ast.If):
            yield from statement.body


def _is_main_guard(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and "__name__" in _names(statement.test)


def _names(node: ast.AST) -> set[str]:
    return {
        child.id if isinstance(child, ast.Name) else child.attr
        for child in ast.walk(node)
        if isinstance(child, (ast.Name, ast.Attribute))
    }


def _calls(statement: ast.stmt, functions: set[str]) -> bool:
    return any(isinstance(n, ast.Call) and _names(n) & functions for n in ast.walk(statement))


def _runs_tests(statement: ast.stmt, names: set[str], discarded: set[str]) -> bool:
    """Whether it only starts tests that the harness collects anyway."""
    if "main" in names and names & {"unittest", "pytest"}:
        return True
    if isinstance(statement, ast.Expr) and names == {"print"} | (names & discarded):
        return True
    return _calls(statement, discarded) and not _asserts(statement, {})


def _asserts(node: ast.AST, functions: dict[str, ast.FunctionDef]) -> bool:
    """Whether it holds an assertion, or calls one of the suite's functions that does."""
    for child in ast.walk(node):
        if isinstance(child, (ast.Assert, ast.Raise)):
            return True
        if isinstance(child, ast.Call) and isinstance(child.func, ast.Name):
            called = functions.pop(child.func.id, None)
            if called and _asserts(called, functions):
                return True
    return False
