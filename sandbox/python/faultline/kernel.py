"""Calls into the C library, with failures raised as OSError."""

from __future__ import annotations

import ctypes
import os

_libc = ctypes.CDLL(None, use_errno=True)
_libc.syscall.restype = ctypes.c_long


def call(function: str, *args: int | bytes | None) -> int:
    widened = (ctypes.c_long(arg) if isinstance(arg, int) else arg for arg in args)
    result: int = getattr(_libc, function)(*widened)
    if result < 0:
        code = ctypes.get_errno()
        raise OSError(code, f"{function}({args[0]!r}): {os.strerror(code)}")
    return result


def has(function: str) -> bool:
    return hasattr(_libc, function)
