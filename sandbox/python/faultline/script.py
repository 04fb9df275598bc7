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
    callables = entry_names | set(functions)
    declared: set[str] = set()
    for statement in statements:
        if isinstance(statement, DECLARATIONS):
            # A helper that is defined again must not replace the first before its checks have run.
            again = (
                isinstance(statement, ast.FunctionDef) and statement.name in declared - discarded
            )
            (script.rest if again and script.checks else script.load).append(statement)
            declared.add(getattr(statement, "name", ""))
            continue
        names = _names(statement)
        if isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Call):
            # The audit may have taken the test itself out.
            discarded |= {n for n in _names(statement.value.func) - entry_names if n[:5] == "test_"}
        if not isinstance(statement, ast.Assert) and _runs_tests(statement, names, discarded):
            if isinstance(statement, ast.Assign):
                discarded |= {t.id for t in statement.targets if isinstance(t, ast.Name)}
        elif _asserts(statement, dict(functions)):
            name = f"line {statement.lineno}"
            twins = sum(check.statement.lineno == statement.lineno for check in script.checks[-9:])
            script.checks.append(Check(name + "'" * twins, script.rest, statement))
            script.rest = []
        elif script.checks or script.rest or _calls(statement, callables):
            script.rest.append(statement)
        else:
            script.load.append(statement)
    only_checks = script.checks and not _has_named_tests(statements)
    if only_checks and any(_calls(s, callables) for s in script.rest):
        # Nothing else would run these, and they may judge in a way of their own.
        *setup, last = script.rest
        script.checks.append(Check(f"line {last.lineno}", setup, last))
        script.rest = []
    return script


def _has_named_tests(statements: list[ast.stmt]) -> bool:
    return any(
        isinstance(s, DEFINITIONS)
        and (s.name.lower().startswith("test") or any("TestCase" in _names(b) for b in _bases(s)))
        for s in statements
    )


def _bases(definition: ast.stmt) -> list[ast.expr]:
    return definition.bases if isinstance(definition, ast.ClassDef) else []


def lines_of(node: ast.stmt) -> tuple[int, int]:
    first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
    return first, node.end_lineno or node.lineno


def definition_lines(module: ast.Module) -> dict[str, tuple[int, int]]:
    """By `name` and `Class.method`. A bare `method` is there too, for classes that inherit it."""
    lines = {}
    for outer in _top_level(module):
        if isinstance(outer, DEFINITIONS):
            lines[outer.name] = lines_of(outer)
        if isinstance(outer, ast.ClassDef):
            for inner in outer.body:
                if isinstance(inner, DEFINITIONS):
                    lines[f"{outer.name}.{inner.name}"] = lines_of(inner)
                    lines.setdefault(inner.name, lines_of(inner))
    return lines


def _top_level(module: ast.Module) -> Iterator[ast.stmt]:
    """A main guard is opened only if it holds tests that would otherwise be missed."""
    for statement in module.body:
        if not isinstance(statement, ast.If) or "__name__" not in _names(statement.test):
            yield statement
        elif _asserts(statement, _helpers(module.body)) or _has_named_tests(statement.body):
            yield from statement.body


def _helpers(statements: list[ast.stmt]) -> dict[str, ast.FunctionDef]:
    functions = (s for s in statements if isinstance(s, ast.FunctionDef))
    return {f.name: f for f in functions if not f.name.startswith("test")}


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
        if isinstance(child, ast.Assert):
            return True
        if isinstance(child, ast.Raise) and "SystemExit" not in _names(child):
            return True
        if isinstance(child, ast.Attribute) and child.attr.startswith("assert"):
            return True
        if isinstance(child, ast.Call) and isinstance(child.func, ast.Name):
            called = functions.pop(child.func.id, None)
            if called and _asserts(called, functions):
                return True
    return False
