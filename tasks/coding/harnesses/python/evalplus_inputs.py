"""EvalPlus's conversions of arguments, and its ways of comparing results."""

from __future__ import annotations

import math
from typing import Any, Callable

Arguments = list[Any]


def _tuples(value: Any, depth: float) -> Any:
    if depth == 0 or not isinstance(value, list):
        return value
    return tuple(_tuples(item, depth - 1) for item in value)


def _list_of_tuples(value: Any) -> list[Any]:
    return [tuple(item) for item in value]


CONVERSIONS: dict[str, Callable[[Arguments], Arguments]] = {
    "tuples": lambda args: [tuple(arg) for arg in args],
    "lists_of_tuples": lambda args: [_list_of_tuples(arg) for arg in args],
    "first_list_of_tuples": lambda args: [_list_of_tuples(args[0]), *args[1:]],
    "first_tuple": lambda args: [tuple(args[0]), *args[1:]],
    "second_tuple": lambda args: [args[0], tuple(args[1]), *args[2:]],
    "tuples_of_tuples": lambda args: [tuple(_list_of_tuples(arg)) for arg in args],
    "tuples_two_deep": lambda args: [_tuples(arg, 2) for arg in args],
    "tuples_at_all_depths": lambda args: [_tuples(arg, math.inf) for arg in args],
    "first_sets": lambda args: [[set(x) if isinstance(x, list) and x else {} for x in args[0]]],
    "float_and_complex": lambda args: [float(args[0]), complex(args[1])],
    "complex": lambda args: [complex(args[0])],
    "first_tuple_values": lambda args: [{k: tuple(v) for k, v in args[0].items()}, *args[1:]],
}


def _padded_digit_distance(a: int, b: int) -> int:
    width = max(len(str(a)), len(str(b)))
    return sum(abs(int(x) - int(y)) for x, y in zip(str(a).zfill(width), str(b).zfill(width)))


# Each takes the arguments, the result, the expected value and the tolerance.
ORACLES: dict[str, Callable[[Arguments, Any, Any, float], Any]] = {
    "": lambda args, got, expected, atol: got == expected,
    "root": lambda args, got, expected, atol: (
        abs(sum(c * math.pow(got, i) for i, c in enumerate(args[0]))) <= atol
    ),
    "same_set": lambda args, got, expected, atol: set(got) == set(expected),
    "not_none": lambda args, got, expected, atol: (
        expected == (got if isinstance(got, bool) else got is not None)
    ),
    "anything": lambda args, got, expected, atol: True,
    "or_zero": lambda args, got, expected, atol: got in (expected, 0),
    "or_pyramid_by_height": lambda args, got, expected, atol: (
        got in (expected, round(args[0] ** 2 + 2 * args[0] * math.hypot(args[0] / 2, args[1])))
    ),
    "or_padded_digits": lambda args, got, expected, atol: (
        got == expected or got == _padded_digit_distance(*args)
    ),
}


def is_floats(value: object) -> bool:
    if isinstance(value, (list, tuple)):
        return bool(value) and all(isinstance(item, float) for item in value)
    return isinstance(value, float)


def is_close(got: Any, expected: Any, atol: float) -> bool:
    """Compares numbers, at any depth, as numpy's `allclose` does with EvalPlus's tolerances."""
    if isinstance(expected, (list, tuple)):
        return (
            isinstance(got, (list, tuple))
            and len(got) == len(expected)
            and all(is_close(a, b, atol) for a, b in zip(got, expected))
        )
    if not all(isinstance(each, (int, float, complex)) for each in (got, expected)):
        return False
    is_finite = abs(expected) != math.inf
    return bool(got == expected or is_finite and abs(got - expected) <= atol + 1e-7 * abs(expected))
