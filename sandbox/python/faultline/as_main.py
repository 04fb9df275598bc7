"""Runs a program as `python program.py` would, on given input or piped to another program."""

from __future__ import annotations

import atexit
import builtins
import contextlib
import io
import os
import random
import sys
import threading
import unittest
from collections.abc import Iterator
from json import dumps
from typing import IO, Any, Callable

PRINTED_BYTES = 2**24
LOG_CHARACTERS = 2**12
EXCHANGE_BYTES = 2**11

Load = Callable[[], object]


class OutputTooLong(Exception):
    pass


def on_input(load: Load, text: str, seed: int) -> str:
    """Runs the program with `text` as its stdin, and returns what it printed."""
    random.seed(seed)
    with _unnamed_file() as stdin, _unnamed_file() as stdout:
        stdin.write(text.encode(errors="replace"))
        stdin.seek(0)
        os.dup2(stdin.fileno(), 0)
        os.dup2(stdout.fileno(), 1)
        _open_streams(io.FileIO(0, closefd=False), io.FileIO(1, "w", closefd=False))
        try:
            _run(load)
        finally:
            # If the program closed 0 or 1, the next input's files would reuse those numbers.
            os.dup2(stdin.fileno(), 0)
            os.dup2(stdout.fileno(), 1)
        stdout.seek(0)
        output = stdout.read(PRINTED_BYTES + 1)
    if len(output) > PRINTED_BYTES:
        raise OutputTooLong(f"it printed more than {PRINTED_BYTES // 2**20} MiB")
    return output.decode(errors="replace")


def as_player(load: Load) -> None:
    _open_streams(io.FileIO(0, closefd=False), io.FileIO(1, "w", closefd=False))
    _run(load)


def as_judge(load: Load, case: str) -> str:
    """Runs the judge. Returns JSON with its exit code, log tail and the transcript's start."""
    # Use random names, since the program could stat a file whose name it knew.
    case_file, log_file = (os.urandom(8).hex() for _ in range(2))
    write_file(case_file, case)
    sys.argv[1:] = [case_file, log_file]
    exchange = bytearray()
    _open_streams(_RecordingStream(0, "r", exchange), _RecordingStream(1, "w", exchange))
    code: object = 0
    try:
        _run(load)
    except SystemExit as end:
        if not isinstance(code := end.code, int):
            raise
    log = ""
    with contextlib.suppress(OSError), open(log_file, encoding="utf-8", errors="replace") as file:
        log = file.read()[-LOG_CHARACTERS:]
    transcript = exchange[:EXCHANGE_BYTES].decode(errors="replace")
    return dumps({"exitCode": code, "log": log, "exchange": transcript})


def write_file(name: str, text: str) -> None:
    with open(name, "wb") as file:
        file.write(text.encode(errors="replace"))


class _RecordingStream(io.FileIO):
    """A stream that records the start of its traffic, prefixing each line with its sender."""

    def __init__(self, descriptor: int, mode: str, exchange: bytearray) -> None:
        super().__init__(descriptor, mode, closefd=False)
        self._exchange = exchange
        self._prefix = b"judge:   " if mode == "w" else b"program: "

    def readinto(self, buffer: Any) -> int:
        size = super().readinto(buffer) or 0
        self._record(buffer[:size])
        return size

    def write(self, data: Any) -> int:
        size = super().write(data)
        self._record(data[:size])
        return size

    def _record(self, data: bytes) -> None:
        if len(self._exchange) < EXCHANGE_BYTES:
            for line in bytes(data).splitlines():
                self._exchange += self._prefix + line + b"\n"


def _open_streams(source: io.FileIO, sink: io.FileIO) -> None:
    """Replaces stdin and stdout, buffered as on a pipe so that a missing flush shows."""
    reader = io.TextIOWrapper(io.BufferedReader(source), encoding="utf-8")
    writer = io.TextIOWrapper(io.BufferedWriter(sink), encoding="utf-8")
    vars(sys).update(stdin=reader, __stdin__=reader, stdout=writer, __stdout__=writer)


@contextlib.contextmanager
def _unnamed_file() -> Iterator[io.BufferedRandom]:
    with open(".stream", "w+b") as file:
        os.unlink(".stream")
        yield file


_OPEN: Callable[..., IO[Any]] = open


def _keep_streams_open() -> list[IO[Any]]:
    """Stops `open(0)` and `open(1)` from owning their descriptors, and returns those files.

    Otherwise garbage collection would close the descriptor during a later input's run.
    """
    opened: list[IO[Any]] = []

    def open_stream(file: Any, *args: Any, **options: Any) -> IO[Any]:
        if file not in (0, 1) or len(args) > 5:
            return _OPEN(file, *args, **options)
        opened.append(_OPEN(file, *args, **{**options, "closefd": False}))
        return opened[-1]

    for module in (builtins, io):
        vars(module).update(open=open_stream)
    return opened


def _run(load: Load) -> None:
    opened = _keep_streams_open()
    crashes: list[BaseException | None] = []
    threading.excepthook = lambda crash: crashes.append(crash.exc_value)
    os._exit = sys.exit  # type: ignore[assignment]
    try:
        try:
            load()
        except (SystemExit, unittest.SkipTest) as end:
            crashes.append(end if isinstance(end, SystemExit) else RuntimeError(end))
        for thread in threading.enumerate():
            if not thread.daemon and thread is not threading.current_thread():
                thread.join()
    finally:
        # Contest templates often print from an exit handler.
        atexit._run_exitfuncs()
        for stream in (sys.stdout, sys.__stdout__, *opened):
            with contextlib.suppress(Exception):
                stream.flush()  # type: ignore[union-attr]
    for crash in crashes:
        if crash is not None and getattr(crash, "code", 1) not in (None, 0):
            raise crash
