"""Rewrites a suite so that, however it names the function under test, it gets the program's."""

from __future__ import annotations

import ast
import importlib.util
from collections.abc import Container

from .failures import SuiteError

PROGRAM_MODULE = "solution"
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
BLOCKS = ("body", "orelse", "finalbody", "handlers", "cases")


class Rebinder:
    def __init__(self, entry: str, program_names: Container[str]) -> None:
        self.entry = entry
        self.program_names = program_names
        self.aliases = {entry}
        self._unresolved: dict[str, str | None] = {}

    def rewrite(self, module: ast.Module) -> None:
        self._rewrite_blocks(module, local=False, in_try=False)
        if not self._unresolved:
            return
        qualified = _Unqualifier(self.entry, self._unresolved)
        qualified.visit(module)
        for name, missing in self._unresolved.items():
            if missing and name not in qualified.roots and name != self.entry:
                raise SuiteError(
                    f"The tests import {missing}, which does not exist here. "
                    f"Only {self.entry} and the standard library do."
                )

    def _rewrite_blocks(self, node: ast.AST, local: bool, in_try: bool) -> None:
        local = local or isinstance(node, DEFINITIONS)
        in_try = in_try or isinstance(node, ast.Try)
        for field in BLOCKS:
            block = getattr(node, field, None)
            if not block:
                continue
            rewritten: list[ast.AST] = []
            for child in block:
                if isinstance(child, (ast.Import, ast.ImportFrom)):
                    rewritten += self._rewrite_import(child, in_try)
                elif isinstance(node, ast.ClassDef) or not self._redefines_entry(child, local):
                    self._rewrite_blocks(child, local, in_try)
                    rewritten.append(child)
            setattr(node, field, rewritten or [ast.copy_location(ast.Pass(), block[0])])

    def _redefines_entry(self, node: ast.AST, local: bool) -> bool:
        if isinstance(node, DEFINITIONS):
            return node.name == self.entry
        return (
            isinstance(node, ast.Assign)
            and (not local or isinstance(node.value, ast.Lambda))
            and any(isinstance(t, ast.Name) and t.id == self.entry for t in node.targets)
        )

    def _rewrite_import(self, node: ast.Import | ast.ImportFrom, in_try: bool) -> list[ast.stmt]:
        kept: list[ast.alias] = []
        bindings: list[ast.stmt] = []
        for alias in node.names:
            bound = alias.asname or alias.name.partition(".")[0]
            is_from = isinstance(node, ast.ImportFrom)
            module = (node.module or "") if isinstance(node, ast.ImportFrom) else alias.name
            real = not getattr(node, "level", 0) and _exists(module)
            is_program = module == PROGRAM_MODULE or any(a.name == self.entry for a in node.names)
            defined = alias.name in self.program_names
            if is_from and alias.name == self.entry and alias.asname and real:
                kept.append(alias)  # A library's function of the same name, used as an oracle.
            elif is_from and alias.name == self.entry and bound != self.entry:
                self.aliases.add(bound)
                bindings.append(_parsed_at(f"{bound} = {self.entry}", node))
            elif real and bound != self.entry:
                kept.append(alias)
            elif is_from and alias.name not in (self.entry, "*") and (is_program or defined):
                bindings.append(_parsed_at(f"from {PROGRAM_MODULE} import {alias.name}", node))
                if alias.asname:
                    bindings.append(_parsed_at(f"{bound} = {alias.name}", node))
            elif alias.name != "*":
                self._unresolved[bound] = None if in_try else module or alias.name
        node.names = kept
        return [node, *bindings] if kept else bindings


class _Unqualifier(ast.NodeTransformer):
    """Turns `made_up.module.entry` into `entry`."""

    def __init__(self, entry: str, modules: Container[str]) -> None:
        self.entry = entry
        self.modules = modules
        self.roots: set[str] = set()

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        root = node.value
        while isinstance(root, ast.Attribute):
            root = root.value
        if node.attr == self.entry and isinstance(root, ast.Name) and root.id in self.modules:
            self.roots.add(root.id)
            return ast.copy_location(ast.Name(self.entry, node.ctx), node)
        return self.generic_visit(node)


def _exists(module: str) -> bool:
    top = module.partition(".")[0]
    try:
        return top not in ("", PROGRAM_MODULE) and importlib.util.find_spec(top) is not None
    except ValueError:  # Loaded, but without a spec: __main__.
        return False


def _parsed_at(source: str, location: ast.AST) -> ast.stmt:
    statement = ast.parse(source).body[0]
    for node in ast.walk(statement):
        ast.copy_location(node, location)
    return statement
