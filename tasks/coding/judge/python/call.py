"""Calls one function on the inputs in stdin, and prints each outcome. It is given no answers."""

from __future__ import annotations

import io
import json
import sys
import threading
import time
from types import ModuleType
from typing import TYPE_CHECKING, Any, Callable

if TYPE_CHECKING:  # plain_data.py runs first, in this module.
    from plain_data import NOT_PLAIN, decode, encode

MODULE, FILENAME = "solution", "<solution>"
STACK_BYTES = 2**27
RECURSION_LIMIT = 500_000

Outcome = dict[str, object]


class Discard(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


def main(source: str, prelude: str, entry_point: str) -> None:
    inputs = sys.stdin.read().split()
    stdout, sys.stdout = sys.stdout, Discard()
    outcomes: list[Outcome] = []

    def call_all() -> None:
        try:
            function = load(source, prelude, entry_point)
        except BaseException as error:
            outcomes.extend([describe("unloadable", error, source)] * len(inputs))
        else:
            outcomes.extend(call(function, text, source) for text in inputs)

    # As in plain Python, an exception in a thread of the program's own does not end the call.
    report_crash = threading.excepthook
    threading.excepthook = lambda crash: report_crash(crash) if crash.thread is thread else None

    threading.stack_size(STACK_BYTES)
    thread = threading.Thread(target=call_all)
    thread.start()
    thread.join()
    stdout.write("\n" + json.dumps(outcomes))
    stdout.flush()


def load(source: str, prelude: str, entry_point: str) -> Callable[..., object]:
    """Loads the program once in each interpreter, since it may build tables as it loads."""
    if not hasattr(sys.modules.get(MODULE), "__loaded__"):
        sys.setrecursionlimit(RECURSION_LIMIT)
        module = sys.modules[MODULE] = ModuleType(MODULE)
        for filename, text in (("<prelude>", prelude), (FILENAME, source)):
            exec(compile(text, filename, "exec", dont_inherit=True), vars(module))
        vars(module)["__loaded__"] = True
        sys.setrecursionlimit(RECURSION_LIMIT)
    function: Callable[..., object] | None = getattr(sys.modules[MODULE], entry_point, None)
    if not callable(function):
        raise NameError(f"the program does not define {entry_point}")
    return function


def call(function: Callable[..., object], text: str, source: str) -> Outcome:
    args = decode(text)
    began = time.process_time()
    try:
        value = function(*args)
    except BaseException as error:
        return describe("raised", error, source)
    seconds = time.process_time() - began
    try:
        encoded = encode(value)
    except (TypeError, ValueError, RecursionError):
        encoded = f"{NOT_PLAIN}a {type(value).__name__} that is not plain data"
    return {"kind": "returned", "value": encoded, "seconds": seconds}


def describe(kind: str, error: BaseException, source: str) -> Outcome:
    if isinstance(error, MemoryError):
        raise error
    line = error.lineno if isinstance(error, SyntaxError) else None
    frame: Any = error.__traceback__
    while frame is not None:
        line = frame.tb_lineno if frame.tb_frame.f_code.co_filename == FILENAME else line
        frame = frame.tb_next
    try:
        text = str(error.msg if isinstance(error, SyntaxError) else error)[:300]
    except Exception:
        text = ""
    message = f"{type(error).__name__}: {text}".rstrip(": ")
    if line:
        quoted = "".join(source.split("\n")[line - 1 : line]).strip()[:200]
        message += f"\n  program, line {line}: {quoted}"
    types = [each.__name__ for each in type(error).__mro__]
    return {"kind": kind, "types": types, "message": message}
