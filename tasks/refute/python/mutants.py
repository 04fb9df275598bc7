"""Generates mutants: copies of a program that each have one small bug."""

from __future__ import annotations

import ast
import json
import random
import sys
from collections.abc import Iterator

OPERATORS: dict[type, type] = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.LtE,
    ast.NotEq: ast.Gt,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
FUNCTIONS = {"min": "max", "max": "min", "any": "all", "all": "any", "sorted": "list", "abs": "int"}
# Maps a function to a wrapper for its argument: `set` drops duplicates and `filter` drops zeros.
LOSSY = {"sorted": "set", "sum": "set", "len": "set", "list": "filter", "min": "filter"}


def _mutations(node: ast.AST) -> Iterator[tuple[str, object]]:
    """Yields each mutation of the node as a field name and a replacement value."""
    if isinstance(node, ast.Compare) and (other := OPERATORS.get(type(node.ops[0]))):
        yield "ops", [other(), *node.ops[1:]]
    if other := OPERATORS.get(type(getattr(node, "op", None))):
        yield "op", other()
    if isinstance(node, ast.Constant) and isinstance(node.value, bool):
        yield "value", not node.value
    elif isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield from (("value", node.value + step) for step in (1, -1) if node.value + step >= 0)
    if isinstance(node, ast.Name) and node.id in FUNCTIONS:
        yield "id", FUNCTIONS[node.id]
    if isinstance(node, ast.Call) and node.args and (wrap := LOSSY.get(ast.unparse(node.func))):
        given = [ast.Constant(None), node.args[0]] if wrap == "filter" else [node.args[0]]
        yield "args", [ast.Call(ast.Name(wrap), given, []), *node.args[1:]]
    if isinstance(body := getattr(node, "body", None), list) and len(body) > 1:
        for guard in body:
            if isinstance(guard, ast.If) and not guard.orelse:
                yield "body", [statement for statement in body if statement is not guard]


def mutants(source: str, count: int) -> list[str]:
    tree = ast.parse(source)
    found = []
    for node in list(ast.walk(tree)):
        for name, mutated in list(_mutations(node)):
            original = getattr(node, name)
            setattr(node, name, mutated)
            found.append(ast.unparse(tree) + "\n")
            setattr(node, name, original)
    random.Random(source).shuffle(found)
    return found[:count]


if __name__ == "__main__":
    json.dump(mutants(**json.load(sys.stdin)), sys.stdout)
