"""Extracts the name, literal inputs, concepts and size of a published function and its calls."""

from __future__ import annotations

import ast
import contextlib
import json
import math
import sys
from typing import Any

ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.Pow)
BITWISE = (ast.BitAnd, ast.BitOr, ast.BitXor, ast.LShift, ast.RShift, ast.Invert)


def examine(source: str, calls: list[str]) -> dict[str, Any]:
    tree = ast.parse(source)
    functions = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
    bound = {f.name for f in functions} | {
        node.id
        for statement in tree.body
        if isinstance(statement, ast.Assign)
        for node in statement.targets
        if isinstance(node, ast.Name)
    }
    found = [call for text in calls if (call := _find_call(text, bound))]
    # Some examples call a helper, which comes before the function that is meant.
    lines = {f.name: f.lineno for f in functions}
    name = max(map(_callee, found), key=lambda each: lines.get(each, 0), default="")
    found = [call for call in found if _callee(call) == name]
    parameters = next((f.args for f in functions if f.name == name), None)
    inputs = [args for call in found if (args := _literal_args(call, parameters)) is not None]
    return {
        "entryPoint": name,
        "inputs": [", ".join(map(repr, args)) for args in inputs],
        "concepts": _concepts(tree, functions, {type(arg) for args in inputs for arg in args}),
        "nodes": sum(1 for _ in ast.walk(tree)),
    }


def _callee(call: ast.Call) -> str:
    return getattr(call.func, "id", "")


def _find_call(text: str, names: set[str]) -> ast.Call | None:
    with contextlib.suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(text.strip())):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) in names:
                return node
    return None


def _literal_args(call: ast.Call, parameters: ast.arguments | None) -> list[Any] | None:
    """Evaluates a call's arguments, such as `10 ** 3`. Returns None unless all have literals."""
    with contextlib.suppress(Exception):
        args = call.args
        if call.keywords:
            assert parameters is not None
            names = [each.arg for each in (*parameters.posonlyargs, *parameters.args)]
            given = {str(keyword.arg): keyword.value for keyword in call.keywords}
            known = {**dict(zip(reversed(names), reversed(parameters.defaults))), **given}
            args = args + [known[n] for n in names[len(args) : 1 + max(map(names.index, given))]]
        values: list[Any] = eval(f"[{', '.join(map(ast.unparse, args))}]", {"math": math})
        if ast.literal_eval(repr(values)) == values:
            return values
    return None


def _concepts(tree: ast.AST, functions: list[ast.FunctionDef], types: set[type]) -> list[str]:
    nodes = list(ast.walk(tree))
    names = {getattr(node, "id", None) or getattr(node, "attr", None) for node in nodes}
    modules = {node.name for node in nodes if isinstance(node, ast.alias)} | {
        node.module for node in nodes if isinstance(node, ast.ImportFrom)
    }

    def has(*kinds: type) -> bool:
        return any(isinstance(node, kinds) for node in nodes)

    def calls_itself(function: ast.FunctionDef) -> bool:
        return any(getattr(node, "id", None) == function.name for node in ast.walk(function))

    present = {
        "arithmetic": has(*ARITHMETIC),
        "bit_operations": has(*BITWISE) or "bin" in names,
        "dictionaries": dict in types or has(ast.Dict, ast.DictComp) or "Counter" in names,
        "lists": bool(types & {list, tuple}),
        "recursion": any(map(calls_itself, functions)),
        "regular_expressions": "re" in modules,
        "sorting": bool(names & {"sort", "sorted"}),
        "strings": str in types,
    }
    return [name for name, there in present.items() if there] or ["arithmetic"]


if __name__ == "__main__":
    json.dump(examine(**json.load(sys.stdin)), sys.stdout)
