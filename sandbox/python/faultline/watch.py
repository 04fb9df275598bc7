"""Watches one forked job from outside: collects what it sends, and ends it at a limit."""

from __future__ import annotations

import contextlib
import os
import select
import signal
import time
from dataclasses import dataclass

from . import scratch
from .failures import OUT_OF_MEMORY_EXIT

TICK_SECONDS = 0.05
REPORT_BYTES = 2**26
DONE = b'{"event": "done"}'


@dataclass(frozen=True)
class Limits:
    memory_bytes: int
    output_bytes: int
    scratch_bytes: int


class Output:
    """The head and the tail of a stream."""

    def __init__(self, limit: int) -> None:
        self.half = limit // 2
        self.kept = b""
        self.cut = False

    def add(self, chunk: bytes) -> None:
        self.kept += chunk
        if len(self.kept) > 2 * self.half:
            self.kept = self.kept[: self.half] + self.kept[-self.half :]
            self.cut = True

    def text(self) -> str:
        gap = b"\n[...]\n" if self.cut else b""
        return (self.kept[: self.half] + gap + self.kept[self.half :]).decode(errors="replace")


class Watch:
    def __init__(self, pid: int, token: bytes, seconds: float, folder: str, limits: Limits) -> None:
        self.events: list[bytes] = []
        self.stdout = Output(limits.output_bytes)
        self.stderr = Output(limits.output_bytes)
        self._pid = pid
        self._token = token
        self._seconds = seconds
        self._folder = folder
        self._limits = limits
        self._partial = b""
        self._reported = 0
        self._cpu_at_step = 0.0
        self._idle = 0.0
        self._tick = TICK_SECONDS

    def until_end(self, reports: int, stdout: int, stderr: int, requests: int) -> str:
        """Returns how the job ended. Raises EOFError if Faultline itself has gone."""
        sinks = {reports: self._take_reports, stdout: self.stdout.add, stderr: self.stderr.add}
        poller = select.poll()
        for descriptor in (*sinks, requests):
            poller.register(descriptor, select.POLLIN)
        ticked = time.monotonic()
        ending = None
        try:
            while ending is None:
                for descriptor, _ in poller.poll(self._tick * 1000 if reports in sinks else 1):
                    if descriptor == requests:
                        raise EOFError
                    if chunk := os.read(descriptor, 2**16):
                        sinks[descriptor](chunk)
                    else:
                        poller.unregister(descriptor)
                        del sinks[descriptor]
                if self.events[-1:] == [DONE]:
                    ending = "done"
                elif reports not in sinks:
                    ending = self._exit()
                if ending is None and (now := time.monotonic()) - ticked >= self._tick:
                    ending = self._limit_passed(min(now - ticked, 2 * TICK_SECONDS))
                    ticked = now
        finally:
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)
        for descriptor in sinks.keys() - {reports}:
            while chunk := os.read(descriptor, 2**16):
                sinks[descriptor](chunk)
        return "disk" if scratch.exceeds(self._folder, None, self._limits.scratch_bytes) else ending

    def _take_reports(self, chunk: bytes) -> None:
        self._reported += len(chunk)
        *lines, self._partial = (self._partial + chunk).split(b"\n")
        # The token tells the harness's lines from whatever a program writes to every descriptor.
        events = [line[len(self._token) :] for line in lines if line.startswith(self._token)]
        if events:
            self.events += events
            self._cpu_at_step = self._cpu_seconds()
            self._idle = 0.0

    def _exit(self) -> str | None:
        end = os.waitid(os.P_PID, self._pid, os.WEXITED | os.WNOHANG | os.WNOWAIT)
        if end is None:
            return None
        if end.si_code == os.CLD_EXITED:
            return "memory" if end.si_status == OUT_OF_MEMORY_EXIT else "exit"
        # A kill that we did not send, as from the kernel when the host runs short of memory.
        outside = {signal.SIGKILL.value: "killed", signal.SIGXFSZ.value: "disk"}
        return outside.get(end.si_status, "crash")

    def _limit_passed(self, elapsed: float) -> str | None:
        # Only sleep counts against the clock. Waiting for a core on a busy host is free.
        if not self._is_runnable():
            self._idle += elapsed
        left = self._seconds - max(self._cpu_seconds() - self._cpu_at_step, self._idle)
        if left < 0:
            return "timeout"
        self._tick = min(TICK_SECONDS, left + 0.001)
        if scratch.exceeds(self._folder, self._pid, self._limits.scratch_bytes):
            return "disk"
        return "crash" if self._reported > REPORT_BYTES else None

    def _cpu_seconds(self) -> float:
        clock_of_process = (~self._pid << 3) | 2  # As clock_getcpuclockid(3) builds it.
        return time.clock_gettime(clock_of_process)

    def _is_runnable(self) -> bool:
        with contextlib.suppress(OSError):
            for thread in os.listdir(f"/proc/{self._pid}/task"):
                with open(f"/proc/{self._pid}/task/{thread}/stat", "rb") as file:
                    if file.read().rpartition(b") ")[2][:1] in (b"R", b"D"):
                        return True
        return False
