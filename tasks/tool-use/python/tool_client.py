"""Gives a program functions that call its tools, which are in another process.

Standard input and output lead to that process, so what the program prints goes to standard error.
"""

from __future__ import annotations

import builtins
import contextlib
import io
import json
import sys
import threading
from typing import IO, TYPE_CHECKING, Any, Callable

if TYPE_CHECKING:  # tool_wire.py runs first, in this module.
    from tool_wire import decode, send

PROMPT_MARK = "\x1eprompt:"
PROMPT_CHARACTERS = 20_000


def connect(program: dict[str, Any], settings: str) -> None:
    """Defines the tools among the program's globals, and silently repeats its earlier blocks."""
    names, helper, replies, earlier = json.loads(settings)
    results, requests, output = sys.stdin, sys.stdout, sys.stderr
    lock = threading.Lock()

    def make_tool(name: str) -> Callable[..., object]:
        def tool(*args: object, **named: object) -> object:
            with lock:
                send(requests, (name, args, named))
                failure, value = decode(results.readline())
            if failure:
                raise _rebuild_error(*failure)
            return value

        tool.__name__ = tool.__qualname__ = name
        return tool

    program.update({name: make_tool(name) for name in names})
    if helper:
        program[helper] = _make_helper(replies, output)
    sys.stdin, sys.stdout, sys.stderr = io.StringIO(), io.StringIO(), io.StringIO()
    for block in earlier:
        with contextlib.suppress(BaseException):
            exec(compile(block, "<earlier>", "exec", dont_inherit=True), program)
    vars(sys).update(stdout=output, __stdout__=output)


def _rebuild_error(name: str, base: str, message: str) -> BaseException:
    kind: Any = type(name, (getattr(builtins, base),), {"__str__": lambda _: message})
    # Some built-in exceptions cannot be initialised with a message alone.
    error: BaseException = kind.__new__(kind, message)
    return error


def _make_helper(replies: list[str], output: IO[str]) -> Callable[[str], str]:
    """A prompt with no reply yet is printed and ends the run, which is repeated with the reply."""

    def ask_model(prompt: str) -> str:
        if not isinstance(prompt, str) or not prompt.strip():
            raise ValueError("the prompt must be text that is not empty")
        if replies:
            return replies.pop(0)
        output.write(f"\n{PROMPT_MARK}{json.dumps(prompt[:PROMPT_CHARACTERS])}\n")
        output.flush()
        raise SystemExit

    return ask_model
