"""Reports whether Python source compiles, and which of its imports are not installed."""

from __future__ import annotations

import ast
import importlib.util
import json
import sys
from collections.abc import Iterator
from typing import Any


def check(source: str, entry: str | None = None) -> dict[str, Any]:
    """Checks one source. For tests, `entry` is the tested function, importable from any module."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError) as error:
        line = f", line {error.lineno}" if isinstance(error, SyntaxError) else ""
        return {"syntaxError": f"SyntaxError: {getattr(error, 'msg', error)}{line}", "missing": []}
    attributes = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    missing = []
    for node in _required_imports(tree):
        if isinstance(node, ast.Import):
            modules = [] if entry in attributes else [alias.name for alias in node.names]
        else:
            names = {alias.name for alias in node.names}
            is_program = entry is not None and (names & {entry, "*"} or node.module == "solution")
            modules = [] if is_program or node.level else [node.module or ""]
        missing += [top for module in modules if not _exists(top := module.partition(".")[0])]
    return {"missing": sorted(set(missing))}


def _required_imports(node: ast.AST) -> Iterator[ast.Import | ast.ImportFrom]:
    """Yields the imports, except those guarded by try/except or by TYPE_CHECKING."""
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        yield node
    elif isinstance(node, ast.If) and "TYPE_CHECKING" in ast.unparse(node.test):
        return
    elif not isinstance(node, ast.expr) and not _catches_import_error(node):
        for child in ast.iter_child_nodes(node):
            yield from _required_imports(child)


def _catches_import_error(node: ast.AST) -> bool:
    caught = [ast.unparse(h.type) if h.type else "Exception" for h in getattr(node, "handlers", ())]
    return any(word in each for each in caught for word in ("Import", "Module", "Exception"))


def _exists(module: str) -> bool:
    return module in sys.modules or importlib.util.find_spec(module) is not None


if __name__ == "__main__":
    json.dump([check(**part) for part in json.load(sys.stdin)], sys.stdout)
