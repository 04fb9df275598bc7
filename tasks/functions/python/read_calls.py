"""Extracts the literal arguments of the calls in Python source, without making the calls."""

from __future__ import annotations

import ast
import builtins
import contextlib
import json
import math
import string
import sys
from typing import Any

MAX_VALUE_LENGTH = 100_000
PURE_BUILTINS = (
    "abs all any bin bool bytes chr complex dict divmod enumerate filter float hex int len list "
    "map max min oct ord pow range repr reversed round set sorted str sum tuple zip"
)


def read(source: str, name: str, expressions: bool) -> list[dict[str, Any]]:
    try:
        return [_arguments(each, name, expressions) for each in ast.parse(source).body]
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        return [{"problem": f"This is not valid Python: {getattr(error, 'msg', error)}."}]


def _arguments(statement: ast.stmt, name: str, expressions: bool) -> dict[str, Any]:
    calls = [
        node
        for node in ast.walk(statement)
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) == name
    ]
    where = f"Line {statement.lineno}"
    if len(calls) != 1 or not isinstance(statement, (ast.Expr, ast.Assert)):
        return {"problem": f"{where} is not one call of {name}."}
    if expressions:
        try:
            calls[0].args = [_as_literal(argument) for argument in calls[0].args]
        except Exception as error:
            return {"problem": f"{where} has an argument that cannot be used: {error}."}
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


class _WriteInfinity(ast.NodeTransformer):
    """Replaces the `inf` of a repr with a constant, which is written as 1e309."""

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return ast.Constant(math.inf) if node.id == "inf" else node


def _as_literal(argument: ast.expr) -> ast.expr:
    """Evaluates an expression, and returns its value as a literal."""
    if _is_literal(argument):
        return argument
    names = {name: getattr(builtins, name) for name in PURE_BUILTINS.split()}
    text = repr(
        eval(ast.unparse(argument), {"__builtins__": names, "math": math, "string": string})
    )
    if len(text) > MAX_VALUE_LENGTH:
        raise ValueError(f"its value has over {MAX_VALUE_LENGTH} characters")
    with contextlib.suppress(SyntaxError):
        literal: ast.expr = _WriteInfinity().visit(ast.parse(text, mode="eval").body)
        if _is_literal(literal):
            return literal
    raise ValueError("its value cannot be written as a literal")


def _is_literal(node: ast.expr) -> bool:
    try:
        ast.literal_eval(node)
    except (ValueError, TypeError):
        return False
    return True


def _as_json(values: list[Any]) -> str | None:
    """Returns the values as JSON, or None if JSON would alter them (tuples, numeric keys)."""
    try:
        text = json.dumps(values, allow_nan=False)
    except (TypeError, ValueError):
        return None
    return text if json.loads(text) == values else None


if __name__ == "__main__":
    json.dump(read(**json.load(sys.stdin)), sys.stdout)
