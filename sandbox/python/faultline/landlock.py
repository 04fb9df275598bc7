"""Landlock decides which files a program may open. See landlock(7)."""

from __future__ import annotations

import os
import struct
import sys
from collections.abc import Iterable

from .kernel import call

CREATE_RULESET, ADD_RULE, RESTRICT_SELF = 444, 445, 446
EXECUTE, WRITE_FILE, READ_FILE, READ_DIR = 1 << 0, 1 << 1, 1 << 2, 1 << 3
REMOVE_DIR, REMOVE_FILE, MAKE_DIR, MAKE_REG, MAKE_SYM = 1 << 4, 1 << 5, 1 << 7, 1 << 8, 1 << 12
REFER, TRUNCATE = 1 << 13, 1 << 14
FILE_RIGHTS = WRITE_FILE | READ_FILE | TRUNCATE
READ = READ_FILE | READ_DIR
WRITE = FILE_RIGHTS | READ | REMOVE_DIR | REMOVE_FILE | MAKE_DIR | MAKE_REG | MAKE_SYM | REFER
SYSTEM_DATA = ("/dev/urandom", "/etc/ld.so.cache", "/usr/share/zoneinfo")


def abi() -> int:
    try:
        return call("syscall", CREATE_RULESET, None, 0, 1)
    except OSError as error:
        raise SystemExit(
            f"this kernel offers no Landlock ({os.strerror(error.errno or 0)})"
        ) from None


def python_paths() -> list[str]:
    return [*sys.path, *_library_folders(), *SYSTEM_DATA]


def make_ruleset(
    scratch: str, version: int, readable: Iterable[str], executable: Iterable[str] = ()
) -> int:
    """Returns a ruleset that denies all that this ABI version can, except the paths added here."""
    handled = (1 << {1: 13, 2: 14, 3: 15, 4: 15}.get(version, 16)) - 1
    tcp = 0b11 if version >= 4 else 0
    other_processes = 0b11 if version >= 6 else 0
    attributes = struct.pack("QQQ", handled, tcp, other_processes)
    ruleset = call("syscall", CREATE_RULESET, attributes, len(attributes), 0)
    rules = {**dict.fromkeys(readable, READ), **dict.fromkeys(executable, READ_FILE | EXECUTE)}
    for path, rights in {**rules, os.devnull: WRITE, scratch: WRITE}.items():
        if os.path.exists(path):
            allowed = rights & handled & (WRITE if os.path.isdir(path) else FILE_RIGHTS | EXECUTE)
            descriptor = os.open(path, os.O_PATH)
            call("syscall", ADD_RULE, ruleset, 1, struct.pack("=Qi", allowed, descriptor), 0)
            os.close(descriptor)
    return ruleset


def restrict(ruleset: int) -> None:
    call("syscall", RESTRICT_SELF, ruleset, 0)


def _library_folders() -> set[str]:
    """Returns the folders of loaded shared libraries, as modules like sqlite3 load siblings."""
    with open("/proc/self/maps", encoding="utf-8", errors="surrogateescape") as maps:
        paths = {line[line.index("/") :].rstrip("\n") for line in maps if "/" in line}
    return {os.path.dirname(path) for path in paths if ".so" in os.path.basename(path)}
