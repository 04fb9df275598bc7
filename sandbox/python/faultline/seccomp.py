"""A seccomp allow list blocks what Landlock does not: sockets, processes, signals, metadata."""

from __future__ import annotations

import ctypes
import errno
import os
import signal
import struct
import sys

from .kernel import call
from .syscalls import ALLOWED, OTHER, TO_EXECUTE, TO_FORK

# For each machine: its column in the tables of numbers, and the kernel's AUDIT_ARCH value.
MACHINES = {"x86_64": (0, 0xC000003E), "aarch64": (1, 0xC00000B7)}

LOAD, AND, JUMP_EQUAL, JUMP_ABOVE, RETURN = 0x20, 0x54, 0x15, 0x25, 0x06
ALLOW, KILL, FAIL = 0x7FFF0000, 0x80000000, 0x00050000
REFUSE, UNKNOWN = FAIL | errno.EPERM, FAIL | errno.ENOSYS
PR_SET_SECCOMP, FILTER_MODE = 22, 2

CLONE_THREAD = 0x10000
UNIX_STREAM = 1
OWN_PID = 0x7FFFFFF1  # A placeholder, replaced in each child.
# Not F_SETOWN or F_SETLEASE, which reach other processes.
FCNTL_COMMANDS = (0, 1, 2, 3, 4, 5, 6, 7, 1030)
# TCGETS, TIOCGWINSZ, FIONREAD, FIONBIO, FIONCLEX, FIOCLEX
IOCTL_REQUESTS = (0x5401, 0x5413, 0x541B, 0x5421, 0x5450, 0x5451)
# Before its third version, Landlock lets O_TRUNC empty a file that is opened only for reading.
OPEN_MASK = os.O_ACCMODE | os.O_TRUNC
OPEN_MODES = (os.O_RDONLY, os.O_WRONLY, os.O_RDWR, os.O_WRONLY | os.O_TRUNC, os.O_RDWR | os.O_TRUNC)

# The calls that each kind of process may make besides `ALLOWED`. Landlock decides what is executed.
KINDS = {"python": (), "process": (*TO_EXECUTE,), "compiler": (*TO_EXECUTE, *TO_FORK)}

Instruction = tuple[int, int, int, int]


def number_of(name: str, machine: str) -> int | None:
    if machine not in MACHINES or sys.maxsize < 2**32:
        raise SystemExit(f"native confinement does not cover this Python on {machine}")
    return {**ALLOWED, **OTHER, **TO_EXECUTE, **TO_FORK}[name][MACHINES[machine][0]]


def make_filter(machine: str, landlock_abi: int, kind: str) -> bytes:
    rules = {name: [_return(ALLOW)] for name in ALLOWED}
    rules.update(
        open=_only_if(1, OPEN_MODES, OPEN_MASK),
        openat=_only_if(2, OPEN_MODES, OPEN_MASK),
        truncate=[_return(ALLOW if landlock_abi >= 3 else REFUSE)],
        clone=_only_if(0, (CLONE_THREAD,), CLONE_THREAD),
        clone3=[_return(UNKNOWN)],  # Its flags cannot be read here. The C library then uses clone.
        # A program that could send itself SIGKILL would pass for one that the host had killed.
        kill=[*_refuse_if(1, signal.SIGKILL), *_only_if(0, (OWN_PID,))],
        tgkill=[*_refuse_if(2, signal.SIGKILL), *_only_if(0, (OWN_PID,))],
        prlimit64=_only_if(0, (0,)),
        fcntl=_only_if(1, FCNTL_COMMANDS),
        ioctl=_only_if(1, IOCTL_REQUESTS),
        # asyncio needs a stream pair. A datagram pair could still send to any named socket.
        socketpair=_only_if(1, (UNIX_STREAM,), 0xF),
    )
    rules.update({name: [_return(ALLOW)] for name in KINDS[kind]})
    numbered = {
        n: rule for name, rule in rules.items() if (n := number_of(name, machine)) is not None
    }
    program = [
        (LOAD, 0, 0, 4),
        (JUMP_EQUAL, 1, 0, MACHINES[machine][1]),
        _return(KILL),
        (LOAD, 0, 0, 0),
        *_search(_ranges(numbered)),
    ]
    return b"".join(struct.pack("HBBI", *instruction) for instruction in program)


def install(program: bytes) -> None:
    patched = program.replace(struct.pack("I", OWN_PID), struct.pack("I", os.getpid()))
    address = ctypes.cast(ctypes.c_char_p(patched), ctypes.c_void_p).value
    call("prctl", PR_SET_SECCOMP, FILTER_MODE, struct.pack("HP", len(patched) // 8, address), 0, 0)


def _return(action: int) -> Instruction:
    return (RETURN, 0, 0, action)


def _only_if(argument: int, values: tuple[int, ...], mask: int = 0xFFFFFFFF) -> list[Instruction]:
    tests = [(JUMP_EQUAL, len(values) - i, 0, value) for i, value in enumerate(values)]
    load = [(LOAD, 0, 0, 16 + 8 * argument), (AND, 0, 0, mask)]
    return [*load, *tests, _return(REFUSE), _return(ALLOW)]


def _refuse_if(argument: int, value: int) -> list[Instruction]:
    return [(LOAD, 0, 0, 16 + 8 * argument), (JUMP_EQUAL, 0, 1, value), _return(REFUSE)]


def _ranges(rules: dict[int, list[Instruction]]) -> list[tuple[int, list[Instruction]]]:
    """Joins neighbouring numbers that share a rule into (last number, rule)."""
    ranges: list[tuple[int, list[Instruction]]] = []
    for number in range(max(rules) + 1):
        rule = rules.get(number, [_return(REFUSE)])
        if ranges and ranges[-1][1] == rule:
            ranges.pop()
        ranges.append((number, rule))
    return [*ranges, (0xFFFFFFFF, [_return(UNKNOWN)])]


def _search(ranges: list[tuple[int, list[Instruction]]]) -> list[Instruction]:
    """Emits a binary search, since the kernel runs the filter on every number at each install."""
    if len(ranges) == 1:
        return ranges[0][1]
    middle = len(ranges) // 2
    lower = _search(ranges[:middle])
    return [(JUMP_ABOVE, len(lower), 0, ranges[middle - 1][0]), *lower, *_search(ranges[middle:])]
