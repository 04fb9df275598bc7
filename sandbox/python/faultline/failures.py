"""Turns an exception into the short report that a person or a model can act on."""

from __future__ import annotations

import linecache
import re
import traceback
from os import _exit
from typing import TypedDict

PRELUDE, PROGRAM, SUITE = "<prelude>", "<program>", "<tests>"
OUT_OF_MEMORY_EXIT = 77
MESSAGE_LIMIT = 1500


class Failure(TypedDict):
    status: str
    exception: str
    message: str


class SuiteError(Exception):
    """The suite cannot judge any program."""


def remember(filename: str, source: str) -> None:
    """Registers source that is in no file, so that reports and `inspect` can quote it."""
    lines = [line + "\n" for line in re.split(r"\r\n?|\n", source)]
    linecache.cache[filename] = (len(source), None, lines, filename)


def describe(error: BaseException) -> Failure:
    if isinstance(error, MemoryError):
        # There may be no memory left to write a report, and later tests need a fresh heap.
        _exit(OUT_OF_MEMORY_EXIT)
    name = type(error).__name__
    headline = trim(f"{name}: {_text(error)}".rstrip(": "), MESSAGE_LIMIT)
    return {
        "status": "failed" if isinstance(error, AssertionError) else "error",
        "exception": name,
        "message": "\n".join([headline, *_locations(error)]),
    }


def trim(text: str, limit: int) -> str:
    if len(text) > limit:
        text = f"{text[: limit // 2]} [...] {text[-limit // 2 :]}"
    # Addresses change from run to run, and would make every later prompt differ.
    return re.sub(r" at 0x[0-9a-f]+>", ">", text) if " at 0x" in text else text


def _text(error: BaseException) -> str:
    try:
        return str(error.msg if isinstance(error, SyntaxError) else error).strip()
    except Exception:
        return ""


def _locations(error: BaseException) -> list[str]:
    """Returns the innermost traceback line in the tests and in the program."""
    innermost = {
        frame.f_code.co_filename: number for frame, number in traceback.walk_tb(error.__traceback__)
    }
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        innermost[error.filename] = error.lineno
    return [
        f"  {name[1:-1]}, line {number}: {trim(linecache.getline(name, number).strip(), 300)}"
        for name in (SUITE, PROGRAM)
        if (number := innermost.get(name))
    ]
