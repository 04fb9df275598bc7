"""What the harness scripts share. It runs first, in their module."""

from __future__ import annotations

import io
import json
import os
import reprlib
import sys
from types import ModuleType
from typing import Any

PROGRAM = "<program>"
SCALARS = frozenset({bool, bytes, complex, float, int, str, type(None)})

Report = dict[str, Any]


class Discard(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


def read_settings() -> Any:
    """Reads the settings once in each interpreter, and removes their file before a program runs."""
    holder = sys.modules.setdefault("harness_settings", ModuleType("harness_settings"))
    if not hasattr(holder, "value"):
        with open("settings.json", encoding="utf-8") as file:
            vars(holder)["value"] = json.load(file)
        os.remove("settings.json")
    return holder.value


def load_module(name: str, parts: list[tuple[str, str]], **names: object) -> dict[str, Any]:
    """Runs each (file name, source) in one new module, and returns its names."""
    module = sys.modules[name] = ModuleType(name)
    vars(module).update(names)
    for filename, source in parts:
        exec(compile(source, filename, "exec", dont_inherit=True), vars(module))
    return vars(module)


def send_report(report: object) -> None:
    os.write(1, b"\n" + json.dumps(report).encode())


def passed(name: str) -> Report:
    return {"name": name, "status": "passed", "ms": 0}


def failed(name: str, message: str, status: str = "failed") -> Report:
    return {"name": name, "status": status, "ms": 0, "message": message}


def raised(name: str, error: BaseException, context: str = "") -> Report:
    if isinstance(error, MemoryError):
        raise error
    line = error.lineno if isinstance(error, SyntaxError) and error.filename == PROGRAM else None
    frame = error.__traceback__
    while frame is not None:
        line = frame.tb_lineno if frame.tb_frame.f_code.co_filename == PROGRAM else line
        frame = frame.tb_next
    try:
        text = str(error.msg if isinstance(error, SyntaxError) else error)[:600]
    except Exception:
        text = ""
    kind = type(error).__name__
    lines = [f"{kind}: {text}".rstrip(": "), line and f"  program, line {line}", context]
    status = "failed" if isinstance(error, AssertionError) else "error"
    return {**failed(name, "\n".join(map(str, filter(None, lines))), status), "exception": kind}


def show(value: object) -> str:
    short = reprlib.Repr()
    short.maxlist = short.maxtuple = short.maxdict = short.maxset = 30
    short.maxstring = short.maxother = short.maxlong = 200
    try:
        return short.repr(value)[:400]
    except Exception:
        return f"a {type(value).__name__} that cannot be shown"


def show_call(name: str, args: list[Any]) -> str:
    return f"{name}({', '.join(map(show, args))})"


def equals_everything(value: Any) -> bool:
    """Returns whether the value is, or holds, an object that would pass any comparison."""
    if type(value) in SCALARS:
        return False
    if (value == object()) is True:
        return True
    if not isinstance(value, (list, tuple, set, frozenset, dict)):
        return False
    parts = [*value, *value.values()] if isinstance(value, dict) else value
    return not SCALARS.issuperset(map(type, parts)) and any(map(equals_everything, parts))
