"""Extracts the literal arguments of the calls in Python source, without running it."""

from __future__ import annotations

import ast
import json
import sys
from typing import Any


def read(source: str, name: str) -> list[dict[str, Any]]:
    try:
        return [_arguments(statement, name) for statement in ast.parse(source).body]
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        return [{"problem": f"This is not valid Python: {getattr(error, 'msg', error)}."}]


def _arguments(statement: ast.stmt, name: str) -> dict[str, Any]:
    calls = [
        node
        for node in ast.walk(statement)
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) == name
    ]
    where = f"Line {statement.lineno}"
    if len(calls) != 1 or not isinstance(statement, (ast.Expr, ast.Assert)):
        return {"problem": f"{where} is not one call of {name}."}
    try:
        if calls[0].keywords:
            raise ValueError
        values = [ast.literal_eval(argument) for argument in calls[0].args]
    except (ValueError, TypeError):
        return {"problem": f"{where} has an argument that is not a positional literal."}
    return {
        "args": ", ".join(map(ast.unparse, calls[0].args)),
        "json": _as_json(values),
        "statement": ast.unparse(statement),
    }


def _as_json(values: list[Any]) -> str | None:
    """Returns the values as JSON, or None if JSON would alter them (tuples, numeric keys)."""
    try:
        text = json.dumps(values, allow_nan=False)
    except (TypeError, ValueError):
        return None
    return text if json.loads(text) == values else None


if __name__ == "__main__":
    json.dump(read(**json.load(sys.stdin)), sys.stdout)
