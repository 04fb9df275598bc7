"""Answers one request with a judge's `inputs` code: draws inputs, or compares or shows values."""

from __future__ import annotations

import ast
import contextlib
import json
import math
import random
import sys
from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # Those of these that a request needs run first, in this module.
    from json_values import shaped_like, to_json_text
    from plain_data import JSON_PREFIX, NOT_PLAIN, codec, decode, encode
    from smaller import smaller_arguments

TOLERANCE = 1e-6
LONGEST_INPUT = 2**23
LONGEST_SHOWN = 300
MOST_CANDIDATES = 120
CANDIDATE_CHARACTERS = 2**23
SHORT_ENOUGH = 12
EXAMPLE_MODULES = {"np": "numpy", "pd": "pandas"}

Json = dict[str, Any]


def main(source: str) -> None:
    request = json.load(sys.stdin)
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(100_000)
    with contextlib.redirect_stdout(sys.stderr):
        try:
            answer = {"value": globals()[request.pop("action")](load(source), **request)}
        except Exception as error:
            answer = {"error": f"{type(error).__name__}: {error}"[:LONGEST_SHOWN]}
    print("\n" + json.dumps(answer), end="")


def load(source: str) -> Any:
    module = sys.modules["inputs"] = ModuleType("inputs")
    exec(compile(source, "<inputs>", "exec", dont_inherit=True), vars(module))
    for name in ("valid", "small", "large", "edge"):
        if not callable(getattr(module, name, None)):
            raise NameError(f"the code does not define {name}")
    return module


def has_accept(judge: Any) -> bool:
    return hasattr(judge, "accept")


def read_examples(judge: Any, examples: list[Json], reference: str, entry_point: str) -> object:
    """Returns each example's arguments and stated result, or None if it is not one plain call."""
    parameters: list[str] = []
    with contextlib.suppress(SyntaxError):
        for node in ast.parse(reference).body:
            if isinstance(node, ast.FunctionDef) and node.name == entry_point:
                parameters = [each.arg for each in node.args.posonlyargs + node.args.args]

    def arguments(*args: object, **named: object) -> tuple[object, ...]:
        return (*args, *(named[name] for name in parameters[len(args) :][: len(named)]))

    def read(example: Json) -> Json | None:
        names = {entry_point: arguments, "inf": math.inf, "nan": math.nan, "math": math}
        for name, module in EXAMPLE_MODULES.items():
            if f"{name}." in example["call"] + example["expected"]:
                with contextlib.suppress(ImportError):
                    names[name] = __import__(module)
        with contextlib.suppress(Exception):
            call: Any = ast.parse(example["call"].strip(), mode="eval").body
            if call.func.id == entry_point:
                args = eval(example["call"].strip(), names)
                if example["expected"] != "":
                    stated = encode(eval(example["expected"].strip(), names))
                    return {"input": encode(args), "stated": stated}
                # The result is to be filled in, if the constraints still allow the call.
                if judge.valid(*decode(encode(args))):
                    return {"input": encode(args), "stated": f"{NOT_PLAIN}nothing"}
        return None

    return [read(example) for example in examples]


def draw(judge: Any, kind: str, seed: str, count: int, tries: int) -> Json:
    """Returns up to `count` distinct valid inputs, and why the first of the others was dropped."""
    rng = random.Random(seed)
    edges = list(judge.edge()) if kind == "edge" else []
    inputs: dict[str, None] = {}
    valid_draws, dropped = 0, None
    for index in range(len(edges) if kind == "edge" else tries):
        try:
            args = edges[index] if kind == "edge" else getattr(judge, kind)(rng)
            if not isinstance(args, (tuple, list)):
                raise TypeError("an input must be a tuple of arguments")
            text = encode(tuple(args))
            if len(text) > LONGEST_INPUT:
                raise ValueError(f"an input takes more than {LONGEST_INPUT // 2**20} MiB")
            if judge.valid(*decode(text)):
                inputs[text] = None
                valid_draws += 1
            else:
                dropped = dropped or f"valid({shown_arguments(args)}) is false"
        except Exception as error:
            dropped = dropped or f"{type(error).__name__}: {error}"[:LONGEST_SHOWN]
        if len(inputs) == count:
            break
    return {"inputs": list(inputs), "validDraws": valid_draws, "dropped": dropped}


def compare(judge: Any, items: list[Json]) -> list[bool]:
    def is_right(item: Json) -> bool:
        try:
            got, expected = decode(item["got"]), decode(item["expected"])
            if item["got"].startswith(JSON_PREFIX):
                got = shaped_like(got, expected)
            if has_accept(judge):
                return bool(judge.accept(decode(item["input"]), got, expected))
            return matches(codec.comparable(got), codec.comparable(expected))
        except Exception:
            return False  # A result of the wrong shape may make any of this raise.

    return [not item["got"].startswith(NOT_PLAIN) and is_right(item) for item in items]


def matches(got: Any, expected: Any) -> bool:
    if got == expected:
        return True
    if isinstance(expected, float) and isinstance(got, (int, float)):
        both_nan = expected != expected and got != got
        return both_nan or math.isclose(got, expected, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    if isinstance(expected, int) and isinstance(got, float):
        # A relative tolerance here would accept a large count that is off by one.
        return abs(expected) < 2**53 and abs(got - expected) <= TOLERANCE
    if isinstance(expected, (list, tuple)) and isinstance(got, (list, tuple)):
        return len(got) == len(expected) and all(map(matches, got, expected))
    if isinstance(expected, dict) and isinstance(got, dict):
        return got.keys() == expected.keys() and all(matches(got[k], expected[k]) for k in got)
    return False


def shrink(judge: Any, input: str, is_confirmed: bool) -> list[str]:
    """Returns valid inputs that are like this one but shorter in print, the shortest first."""
    args = decode(input)
    size = len(codec.source(args))
    # A short input, such as 10**9, may still be beyond the brute force.
    if is_confirmed and size - len("()") <= SHORT_ENOUGH:
        return []
    found: dict[str, int] = {}
    room = CANDIDATE_CHARACTERS
    for candidate in valid_only(judge, smaller_arguments(args), size):
        if (length := len(codec.source(candidate))) < size:
            found[encode(candidate)] = length
            room -= length
        if len(found) >= MOST_CANDIDATES or room < 0:
            break
    return sorted(found, key=found.__getitem__)


def valid_only(judge: Any, candidates: Iterable[Any], size: int) -> Iterator[Any]:
    """Tries fewer candidates of a larger input, as `valid` takes longer on each."""
    for _, candidate in zip(range(min(5000, 4 * CANDIDATE_CHARACTERS // size)), candidates):
        with contextlib.suppress(Exception):
            if judge.valid(*decode(encode(candidate))):
                yield candidate


def show(judge: Any, input: str, values: list[str], as_json: bool) -> Json:
    """Returns the arguments and each value as Python source and, if asked, as JSON."""
    args, decoded = decode(input), [decode_result(value) for value in values]
    return {
        "args": shown_arguments(args),
        "values": [shorten(codec.source(value)) for value in decoded],
        "json": to_json([args, *decoded]) if as_json else [],
    }


def to_json_texts(judge: Any, values: list[str], integer_bits: int) -> list[str | None]:
    def convert(value: str) -> str | None:
        try:
            return to_json_text(decode(value), integer_bits)
        except ValueError:
            return None

    return [convert(value) for value in values]


def literal(judge: Any, value: str) -> str:
    return codec.source(decode(value))


class Description(str):
    __repr__ = str.__str__


def decode_result(text: str) -> object:
    if text.startswith(NOT_PLAIN):
        return Description(text[len(NOT_PLAIN) :])
    try:
        return decode(text)
    except Exception:
        return Description("a result that cannot be read")


def shown_arguments(args: Iterable[object]) -> str:
    return ", ".join(shorten(codec.source(arg)) for arg in args)


def shorten(text: str) -> str:
    if len(text) <= LONGEST_SHOWN:
        return text
    return f"{text[: LONGEST_SHOWN // 3]} … ({len(text):,} characters)"


def to_json(value: Any) -> Any:
    """Converts what JSON cannot hold exactly, such as a 20-digit integer, to its Python source."""
    if isinstance(value, (list, tuple)):
        return [to_json(item) for item in value]
    if isinstance(value, dict) and all(isinstance(key, str) for key in value):
        return {key: to_json(item) for key, item in value.items()}
    is_exact = (
        value is None
        or isinstance(value, str)
        or (isinstance(value, int) and abs(value) < 2**53)
        or (isinstance(value, float) and math.isfinite(value))
    )
    return value if is_exact else codec.source(value)
