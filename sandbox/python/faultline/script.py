"""Divides a suite's top level into the statements that load it and those that are its tests.

Every statement runs, in the order written. The division only decides which test a failure belongs
to. The exception is a statement that does nothing but start tests which are collected anyway.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from .rebind import BLOCKS, DEFINITIONS

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
IMPORTS = (ast.Import, ast.ImportFrom)
RUNNERS = {"TextTestRunner", "TestLoader", "TestSuite", "defaultTestLoader", "makeSuite"}
EXITS = {"exit", "quit", "SystemExit"}
# What a script calls to list its own test functions.
LISTINGS = {"globals", "locals", "vars", "dir", "getmembers"}

Lines = tuple[int, int]


@dataclass
class Check:
    """One top-level statement that is a test, with the statements that run before and after it."""

    name: str
    setup: list[ast.stmt]
    statement: ast.stmt
    lines: Lines
    # The test function that the statement calls, if that is all that it does.
    function: str | None = None
    teardown: list[ast.stmt] = field(default_factory=list)


@dataclass
class Script:
    load: list[ast.stmt] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    # What follows the last check. It runs before the first named test.
    rest: list[ast.stmt] = field(default_factory=list)
    # Functions named like tests that the script calls itself, so they are not collected.
    called: set[str] = field(default_factory=set)
    # Named tests that can be defined only once other statements have run.
    late: list[str] = field(default_factory=list)


class _Facts:
    """What a statement mentions and does, found in one walk over it."""

    def __init__(self, node: ast.AST) -> None:
        self.names: set[str] = set()
        self.attributes: set[str] = set()
        self.bound: set[str] = set()
        self.called_with_arguments: set[str] = set()
        self.asserts = self.calls = self.mutates = self.runs_main = False
        self.enters_context = self.spells_test = False
        for declaration in _declarations(node):
            self.bound |= _declared_names(declaration)
        for child in ast.walk(node):
            if isinstance(child, ast.Name):
                (self.names if isinstance(child.ctx, ast.Load) else self.bound).add(child.id)
            elif isinstance(child, ast.Attribute):
                self.attributes.add(child.attr)
                self.asserts |= child.attr.startswith("assert")
                self.mutates |= not isinstance(child.ctx, ast.Load)
                owner = getattr(child.value, "id", None)
                self.runs_main |= child.attr == "main" and owner in ("unittest", "pytest")
            elif isinstance(child, ast.Call):
                self.calls = True
                self.asserts |= _may_exit_nonzero(child)
                if child.args or child.keywords:
                    self.called_with_arguments.add(_callee(child))
            elif isinstance(child, ast.Constant):
                self.spells_test |= isinstance(child.value, str) and child.value.startswith("test")
            elif isinstance(child, ast.Subscript):
                self.mutates |= not isinstance(child.ctx, ast.Load)
            elif isinstance(child, ast.Raise):
                self.asserts |= _callee(child.exc) != "SystemExit"
            else:
                self.asserts |= isinstance(child, ast.Assert)
                self.mutates |= isinstance(child, ast.Global)
                self.enters_context |= isinstance(child, ast.With)
        self.lists_tests = self.spells_test and bool((self.names | self.attributes) & LISTINGS)


def split(module: ast.Module, entry_names: set[str]) -> Script:
    return _Splitter(list(_top_level(module)), entry_names).script


class _Splitter:
    def __init__(self, statements: list[ast.stmt], entry_names: set[str]) -> None:
        self.script = Script()
        self._entry_names = entry_names
        self._facts = {statement: _Facts(statement) for statement in statements}
        mentioned = {name for facts in self._facts.values() for name in facts.names}
        given_arguments: set[str] = set()
        for facts in self._facts.values():
            # As in `for test in [test_a, test_b]: test(3)`.
            is_indirect = bool(facts.called_with_arguments & facts.bound)
            given_arguments |= facts.names if is_indirect else facts.called_with_arguments
        self._tests: set[str] = set()
        for statement in (each for outer in statements for each in _declarations(outer)):
            if isinstance(statement, FUNCTIONS) and statement.name.startswith("test"):
                needs_caller = _requires_arguments(statement) or (
                    bool(ast.unparse(statement.args)) and statement.name in given_arguments
                )
            elif isinstance(statement, ast.ClassDef) and _is_test_class(statement):
                needs_caller = _has_constructor(statement)
            else:
                continue
            is_helper = needs_caller and statement.name in mentioned
            (self.script.called if is_helper else self._tests).add(statement.name)
        for facts in self._facts.values():
            if facts.lists_tests:
                facts.names |= self._tests
        # The statements so far that bind each name, and the names that hold a unittest runner.
        self._binders: dict[str, list[ast.stmt]] = {}
        self._runners = set(RUNNERS)
        # The names mentioned by statements that do not run at load.
        self._deferred: set[str] = set()
        for statement in statements:
            self._place(statement)
        self._place_rest()

    def _place(self, statement: ast.stmt) -> None:
        script, facts = self.script, self._facts[statement]
        started = bool(script.checks or script.rest)
        if isinstance(statement, (*DEFINITIONS, *IMPORTS)):
            bound = _declared_names(statement)
            at_load = self._can_load(statement, bound, started)
            (script.load if at_load else script.rest).append(statement)
            self._register_with_decorators(statement)
        elif extended := self._extended_classes(statement):
            bound, at_load = facts.bound | extended, not started
            (script.load if at_load else script.rest).append(statement)
        elif self._only_starts_tests(statement):
            return
        else:
            bound, at_load = facts.bound, False
            reached = self._reached(statement)
            if self._sets_up_tests(statement):
                script.called |= facts.names & self._tests
            if function := self._called_test(statement):
                script.called.add(function)
                self._add_check(function, statement, self._binders[function][-1], function)
            elif any(each.asserts for each in reached) and not _only_defines(statement):
                self._add_check(f"line {statement.lineno}", statement, statement)
            else:
                at_load = not started and not (facts.calls and self._uses_entry(reached))
                (script.load if at_load else script.rest).append(statement)
        for name in bound:
            self._binders.setdefault(name, []).append(statement)
        if not at_load:
            script.late += sorted(bound & self._tests)
            self._deferred |= bound if isinstance(statement, DEFINITIONS) else bound | facts.names

    def _can_load(self, declaration: ast.stmt, bound: set[str], started: bool) -> bool:
        """Named tests are listed before anything runs, so declarations move up where they can."""
        evaluated = [_Facts(part) for part in _evaluated_parts(declaration)]
        names = {name for facts in evaluated for name in facts.names}
        if any(facts.calls for facts in evaluated):
            used = [each for name in names - self._tests for each in self._binders.get(name, ())]
            helpers = [each for each in used if isinstance(each, FUNCTIONS)]
            if self._uses_entry(evaluated + [f for each in helpers for f in self._reached(each)]):
                return False
        if not started:
            return True
        if not isinstance(declaration, IMPORTS) and bound & self._binders.keys():
            return False  # The earlier definition must be there for the statements before this one.
        changed = (bound | names) & self._deferred
        return bool(self._tests) and changed.isdisjoint(bound | self._binders.keys())

    def _register_with_decorators(self, definition: ast.stmt) -> None:
        """A decorator may put the function in a table, so whoever uses that table may call it."""
        for decorator in getattr(definition, "decorator_list", ()):
            for source in self._binders.get(_callee(decorator), ()):
                for name in self._facts[source].names & self._binders.keys():
                    if isinstance(self._binders[name][0], (ast.Assign, ast.AnnAssign)):
                        self._binders[name].append(definition)

    def _extended_classes(self, statement: ast.stmt) -> set[str]:
        """Returns the test classes that the statement adds methods to, as with `setattr`."""
        reached = self._reached(statement, self._tests)
        assigns_test = any(
            "setattr" in each.names
            or (each.mutates and any(name.startswith("test") for name in each.attributes))
            for each in reached
        )
        names = {name for each in reached for name in each.names} & self._tests
        classes = {n for n in names if isinstance(self._binders.get(n, [None])[0], ast.ClassDef)}
        runs_them = any(each.runs_main or each.attributes & RUNNERS for each in reached)
        return classes if assigns_test and not runs_them else set()

    def _sets_up_tests(self, statement: ast.stmt) -> bool:
        """Whether the statement calls tests that depend on its `with` or on a name that it sets."""
        facts = self._facts[statement]
        tests = [each for n in facts.names & self._tests for each in self._binders.get(n, ())]
        needed = {name for each in tests for name in self._facts[each].names}
        needed -= {name for each in tests for name in self._facts[each].bound}
        uses_runner = facts.runs_main or bool((facts.names | facts.attributes) & self._runners)
        depends = facts.enters_context or bool(facts.bound & needed)
        return bool(tests) and facts.calls and depends and not uses_runner

    def _reached(self, statement: ast.stmt, skipped: Iterable[str] = ()) -> list[_Facts]:
        """Returns the facts of a statement and of every function, class or table that it uses."""
        reached = [self._facts[statement]]
        seen = set(skipped)
        for facts in reached:
            for name in facts.names - seen:
                seen.add(name)
                binders = self._binders.get(name, ())
                reached += [self._facts[each] for each in binders if _may_hold_code(each)]
        return reached

    def _uses_entry(self, reached: list[_Facts]) -> bool:
        return any(facts.names & self._entry_names for facts in reached)

    def _called_test(self, statement: ast.stmt) -> str | None:
        call = statement.value if isinstance(statement, ast.Expr) else None
        if not isinstance(call, ast.Call) or call.args or call.keywords:
            return None
        name: str = getattr(call.func, "id", "")
        definition = self._binders.get(name, [None])[-1]
        return name if name in self._tests and isinstance(definition, FUNCTIONS) else None

    def _only_starts_tests(self, statement: ast.stmt) -> bool:
        facts = self._facts[statement]
        if facts.runs_main or (facts.names | facts.attributes) & self._runners:
            if facts.names & self._entry_names:
                return False
            self._runners |= facts.bound
            return True
        if isinstance(statement, ast.Expr) and (callee := _callee(statement.value))[:5] == "test_":
            is_plain = isinstance(getattr(statement.value, "func", None), ast.Name)
            if is_plain and callee not in self._binders and callee not in self._entry_names:
                return True  # The audit removed the test that this statement calls.
        if isinstance(statement, (ast.Assign, ast.AnnAssign)) or self._called_test(statement):
            return False
        if facts.bound & self._tests or self._sets_up_tests(statement):
            return False
        reached = self._reached(statement, self._tests)
        if any(each.asserts or each.mutates for each in reached) or self._uses_entry(reached):
            return False
        names = {name for each in reached for name in each.names}
        if any(each.runs_main or each.attributes & RUNNERS for each in reached):
            return True
        # A loop that counts or gathers results leaves something that the script may go on to use.
        gathers = facts.bound & self._binders.keys() or "append" in facts.attributes
        return facts.calls and bool(names & self._tests) and not gathers

    def _add_check(
        self, name: str, statement: ast.stmt, source: ast.stmt, function: str | None = None
    ) -> None:
        script = self.script
        earlier = script.checks if function else script.checks[-9:]
        name += "'" * sum(check.name.rstrip("'") == name for check in earlier)
        script.checks.append(Check(name, script.rest, statement, lines_of(source), function))
        script.rest = []

    def _place_rest(self) -> None:
        """If there are no named tests, turns the trailing statements into a check or a teardown."""
        script = self.script
        if not script.checks or not script.rest or self._tests - script.called:
            return
        running = [each for each in script.rest if not _only_defines(each)]
        if any(self._uses_entry(self._reached(each)) for each in running):
            last = script.rest.pop()
            self._add_check(f"line {last.lineno}", last, last)
        else:
            script.checks[-1].teardown, script.rest = script.rest, []


def lines_of(node: ast.stmt) -> Lines:
    first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
    return first, node.end_lineno or node.lineno


def definition_lines(module: ast.Module) -> dict[str, Lines]:
    """Maps `name`, `Class.method` and bare `method` (for inheriting classes) to line ranges."""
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
    """Yields top-level statements, unwrapping a `__main__` guard so each assertion is a test."""
    for statement in module.body:
        if isinstance(statement, ast.If) and "__name__" in _Facts(statement.test).names:
            operator = getattr(statement.test, "ops", [None])[0]
            is_negated = isinstance(operator, (ast.NotEq, ast.NotIn))
            yield from statement.orelse if is_negated else statement.body
        else:
            yield statement


def _is_test_class(definition: ast.ClassDef) -> bool:
    bases = [ast.unparse(base) for base in definition.bases]
    methods = [each.name for each in definition.body if isinstance(each, FUNCTIONS)]
    if any(name.startswith(("test", "runTest")) for name in methods):
        return definition.name.startswith("Test") or bool(bases)
    return any("Test" in base for base in bases)


def _has_constructor(definition: ast.ClassDef) -> bool:
    """Whether this is a plain class that the script must instantiate itself."""
    methods = [each.name for each in definition.body if isinstance(each, FUNCTIONS)]
    decorators = map(_callee, definition.decorator_list)
    return not definition.bases and ("__init__" in methods or "dataclass" in decorators)


def _requires_arguments(function: ast.FunctionDef | ast.AsyncFunctionDef) -> bool:
    given = function.args
    required = len(given.posonlyargs) + len(given.args) > len(given.defaults)
    return required or bool(given.vararg or given.kwarg or None in given.kw_defaults)


def _declarations(node: ast.AST) -> Iterator[ast.stmt]:
    """Yields the module-level definitions and imports in a statement, in any of its blocks."""
    if isinstance(node, (*DEFINITIONS, *IMPORTS)):
        yield node
    elif not isinstance(node, ast.expr):
        for block in BLOCKS:
            for child in getattr(node, block, ()):
                yield from _declarations(child)


def _declared_names(declaration: ast.stmt) -> set[str]:
    if isinstance(declaration, IMPORTS):
        return {alias.asname or alias.name.partition(".")[0] for alias in declaration.names}
    return {getattr(declaration, "name", "")}


def _evaluated_parts(node: ast.AST) -> Iterator[ast.AST]:
    """Yields the parts of a declaration that run when it is declared (not function bodies)."""
    if isinstance(node, FUNCTIONS):
        yield from (*node.decorator_list, node.args, *filter(None, [node.returns]))
    elif isinstance(node, ast.ClassDef):
        yield from (*node.decorator_list, *node.bases, *node.keywords)
        for member in node.body:
            yield from _evaluated_parts(member)
    elif not isinstance(node, IMPORTS):
        yield node


def _only_defines(statement: ast.stmt) -> bool:
    """Whether the statement runs none of the code that it mentions."""
    if isinstance(statement, (*FUNCTIONS, *IMPORTS)):
        return True
    if not isinstance(statement, ast.Assign):
        return False
    value = _Facts(statement.value)
    only_lists = value.lists_tests and not any(
        isinstance(each, ast.Call) and _callee(each) in value.bound for each in ast.walk(statement)
    )
    return isinstance(statement.value, ast.Lambda) or not value.calls or only_lists


def _may_hold_code(statement: ast.stmt) -> bool:
    """Whether the statement may bind code. Loop variables and function results count as data."""
    if isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Call):
        return _callee(statement.value)[:1].isupper() or _callee(statement.value) == "partial"
    return isinstance(statement, ast.Assign) or any(_declarations(statement))


def _callee(node: ast.AST | None) -> str:
    function = getattr(node, "func", node)
    return getattr(function, "id", None) or getattr(function, "attr", "")


def _may_exit_nonzero(call: ast.Call) -> bool:
    if _callee(call) not in EXITS or not call.args:
        return False
    return not isinstance(code := call.args[0], ast.Constant) or bool(code.value)
