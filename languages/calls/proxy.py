"""Stands in for a program that Python cannot import, with the outcomes of calls made so far.

A call whose outcome is not known yet is printed, so that it can be made before the next round.
"""

from __future__ import annotations

import builtins
import json
import math
import sys
from typing import TYPE_CHECKING, Any, Callable

if TYPE_CHECKING:  # json_values.py runs first, in this module.
    from json_values import shaped_like, to_json_text

CALL_MARK = "\x1e"
MOST_NEW_CALLS = 10_000
TOLERANCE = 1e-6


class ProgramTimeout(BaseException):
    """These are not of the class Exception, so that a test which expects one does not pass."""


class ProgramOutOfMemory(BaseException):
    pass


class ProgramCrash(BaseException):
    pass


class Anything:
    """The result of a call that is still to be made. It lets most tests go on to the next."""

    def __eq__(self, other: object) -> bool:
        return True


class _Loose:
    """Equals a tuple, a set or a dict with integer keys, as JSON has none of them."""

    def __eq__(self, other: object) -> bool:
        return bool(shaped_like(self, other) == other)

    def __ne__(self, other: object) -> bool:
        return not self == other


class JsonList(_Loose, list[Any]):
    pass


class JsonDict(_Loose, dict[str, Any]):
    pass


class Output(str):
    """What a whole program printed. It equals any text with the same tokens."""

    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        own, others = self.split(), str(other).split()
        return len(own) == len(others) and all(map(_tokens_match, own, others))

    def __ne__(self, other: object) -> bool:
        return not self == other


def _tokens_match(got: str, expected: str) -> bool:
    try:
        return got == expected or (
            "." in got + expected
            and math.isclose(float(got), float(expected), rel_tol=TOLERANCE, abs_tol=TOLERANCE)
        )
    except ValueError:
        return False


def _loosen(value: Any) -> Any:
    if isinstance(value, dict):
        return JsonDict({key: _loosen(item) for key, item in value.items()})
    return JsonList(map(_loosen, value)) if isinstance(value, list) else value


def make_proxy(settings: str) -> Callable[..., object]:
    outcomes, parameters, integer_bits, is_stdio = json.loads(settings)
    new_calls: set[str] = set()
    stdout = sys.stdout

    def proxy(*args: object, **named: object) -> object:
        by_name = [named[name] for name in parameters if name in named] or named.values()
        call = to_json_text([*args, *by_name], integer_bits)
        if call not in outcomes:
            if len(new_calls) == MOST_NEW_CALLS:
                raise ProgramCrash
            new_calls.add(call)
            stdout.write(f"\n{CALL_MARK}{json.dumps(call)}\n")
            return Anything()
        outcome = outcomes[call]
        if outcome["kind"] == "returned":
            value = json.loads(outcome["value"][1:])
            return Output(value) if is_stdio else _loosen(value)
        if outcome["kind"] == "raised":
            name = outcome["types"][0]
            base = getattr(builtins, name, Exception) if name.endswith("Error") else Exception
            is_usable = issubclass(base, Exception) and not name.startswith(("Memory", "Unicode"))
            error = type(name, (base if is_usable else Exception,), {})
            raise error(outcome["message"].removeprefix(f"{name}: "))
        aborted = {"timeout": ProgramTimeout, "memory": ProgramOutOfMemory}
        raise aborted.get(outcome["kind"], ProgramCrash)(outcome["message"])

    return proxy
