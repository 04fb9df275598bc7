from __future__ import annotations

import re
from typing import NamedTuple

TOKEN = re.compile(r"[a-z](?:\[-?[0-9]{1,6}\])?|[0-9]{1,6}|ROW|(?:IF|EDGE|SAFE)\(|.")
ARITY = {"(": 1, "EDGE(": 2, "SAFE(": 2, "IF(": 3}
CATCHES = {"EDGE(": (IndexError,), "SAFE(": (ZeroDivisionError, OverflowError)}


class Node(NamedTuple):
    kind: str
    number: int = 0
    parts: tuple[Node, ...] = ()


def parse(formula: str) -> Node:
    tokens = ["", *reversed(TOKEN.findall(formula))]

    def expect(token: str) -> None:
        if tokens.pop() != token:
            raise SyntaxError(formula)

    def expression(level: int = 0) -> Node:
        if level == 2:
            return operand()
        node = expression(level + 1)
        while tokens[-1] in (("+", "-"), ("*", "/"))[level]:
            node = Node(tokens.pop(), 0, (node, expression(level + 1)))
        return node

    def operand() -> Node:
        token = tokens.pop()
        if token.isdigit():
            return Node("number", int(token))
        if token[:1].islower():
            return Node(token[0], int(token[2:-1] or 0))
        if token == "ROW":
            return Node(token)
        if token not in ARITY:
            raise SyntaxError(formula)
        parts = []
        for separator in "," * (ARITY[token] - 1) + ")":
            parts.append(expression())
            expect(separator)
        return parts[0] if token == "(" else Node(token, 0, tuple(parts))

    tree = expression()
    expect("")
    return tree


def operate(operator: str, left: int, right: int) -> int | type[Exception]:
    if operator == "/":
        if right == 0:
            return ZeroDivisionError
        return abs(left) // abs(right) * (1 if left * right > 0 else -1)
    value = {"+": left + right, "-": left - right, "*": left * right}[operator]
    return value if abs(value) <= 999_999 else OverflowError


def column_formula_values(formulas: dict[str, str], rows: int, wanted: str) -> list[int]:
    """Failures are passed around as values, so that they are remembered just as numbers are."""
    trees = {name: parse(formula) for name, formula in formulas.items()}
    if any(char.islower() and char not in trees for char in wanted + "".join(formulas.values())):
        raise NameError("unknown column")
    known: dict[tuple[str, int], int | type[Exception]] = {}

    def cell(column: str, row: int) -> int | type[Exception]:
        if not 1 <= row <= rows:
            return IndexError
        if (column, row) not in known:
            known[column, row] = RuntimeError  # What a reference finds while this is under way.
            known[column, row] = evaluate(trees[column], row)
        return known[column, row]

    def evaluate(node: Node, row: int) -> int | type[Exception]:
        kind, number, parts = node
        if kind in trees:
            return cell(kind, row + number)
        if not parts:
            return row if kind == "ROW" else number
        first = evaluate(parts[0], row)
        if kind in CATCHES:
            return evaluate(parts[1], row) if first in CATCHES[kind] else first
        if not isinstance(first, int):
            return first
        if kind == "IF(":
            return evaluate(parts[1 if first else 2], row)
        second = evaluate(parts[1], row)
        return operate(kind, first, second) if isinstance(second, int) else second

    values = []
    for row in range(1, rows + 1):
        value = cell(wanted, row)
        if not isinstance(value, int):
            raise value(f"row {row}")
        values.append(value)
    return values
