"""Loads a tool set, and either describes it or answers one program's calls."""

from __future__ import annotations

import ast
import io
import json
import sys
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # tool_wire.py runs first, in this module.
    from tool_wire import NotPlainData, decode, send

BROKEN_TOOL_EXIT = 3


def load(source: str) -> dict[str, Any]:
    """Returns the tool set's globals. From here on, whatever it prints is dropped."""
    sys.stdin, sys.stdout = io.StringIO(), io.StringIO()
    module = sys.modules["tool_set"] = ModuleType("tool_set")
    exec(compile(source, "<tools>", "exec", dont_inherit=True), vars(module))
    return vars(module)


def public_functions(source: str) -> dict[str, ast.FunctionDef]:
    return {
        node.name: node
        for node in ast.parse(source).body
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
    }


def describe() -> None:
    """Reads a tool set, and prints each tool's signature and docstring without its body."""
    source, output = sys.stdin.read(), sys.stdout
    load(source)
    tools = []
    for name, node in public_functions(source).items():
        node.body = [ast.Expr(ast.Constant(...))] if not ast.get_docstring(node) else node.body[:1]
        node.decorator_list = []
        tools.append({"name": name, "description": ast.unparse(node)})
    json.dump(tools, output)


def serve() -> None:
    case_file, log_file = sys.argv[1:]
    requests, results = sys.stdin, sys.stdout
    with open(case_file, encoding="utf-8") as file:
        source = file.read()
    defined = load(source)
    tools = {name: defined[name] for name in public_functions(source)}
    for line in requests:
        name, args, named = decode(line)
        try:
            send(results, (None, tools[name](*args, **named)))
        except NotPlainData as error:
            with open(log_file, "w", encoding="utf-8") as log:
                log.write(f"The result of {name} cannot be used: {error}.")
            sys.exit(BROKEN_TOOL_EXIT)
        except Exception as error:
            base = next(each for each in type(error).__mro__ if each.__module__ == "builtins")
            send(results, ((type(error).__name__, base.__name__, str(error)), None))
