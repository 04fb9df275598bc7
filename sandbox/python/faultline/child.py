"""The executor's view of one forked job: its output, its events and its resource use."""

from __future__ import annotations

import contextlib
import json
import os
import signal
import time
from typing import Callable

from . import scratch
from .failures import OUT_OF_MEMORY_EXIT
from .fork_server import ForkServer
from .limits import read_limits

REPORT_BYTES = 2**26
DONE = b'{"event": "done"}'
STARTED = b'{"event": "started"}'


class Output:
    """Keeps the start and the end of a stream, up to `limit` bytes in total."""

    def __init__(self, limit: int) -> None:
        self.half = limit // 2
        self.kept = bytearray()
        self.cut = False

    def add(self, chunk: bytes) -> None:
        self.kept += chunk
        if len(self.kept) > 2 * self.half:
            self.kept = self.kept[: self.half] + self.kept[-self.half :]
            self.cut = True

    def text(self) -> str:
        gap = b"\n[...]\n" if self.cut else b""
        return (self.kept[: self.half] + gap + self.kept[self.half :]).decode(errors="replace")


class Child:
    def __init__(
        self,
        fork_server: ForkServer,
        slot: int,
        request: bytes,
        pipes: tuple[int, int] | None,
        folder: str,
    ) -> None:
        """In a dialogue, `pipes` holds the descriptors of the child's stdin and stdout."""
        header, _, job = request.partition(b" ")
        limits = read_limits(header)
        self.ending: str | None = None
        self.idle = 0.0
        # Kept open, so that a write to this child succeeds whether or not it has already ended.
        self.unread = pipes[0] if pipes else None
        self._fork_server = fork_server
        self._folder = folder
        self._limits = limits
        self._token = os.urandom(8).hex().encode()
        self._events: list[bytes] = []
        self._stdout = Output(limits.output_bytes)
        self._stderr = Output(limits.output_bytes)
        self._partial = bytearray()
        self._reported = 0
        self._cpu_at_step = self._cpu = 0.0
        self._peak_bytes = 0
        self._status: dict[str, int] = {}

        (job_read, job_write), (self._reports, reports_write) = os.pipe(), os.pipe()
        stderr, stderr_write = os.pipe()
        self.sinks: dict[int, Callable[[bytes], None]] = {
            self._reports: self._read_reports,
            stderr: self._stderr.add,
        }
        if pipes:
            stdout_write = pipes[1]
        else:
            stdout, stdout_write = os.pipe()
            self.sinks[stdout] = self._stdout.add
        child_fds = [job_read, reports_write, stderr_write, stdout_write]
        self._pid = fork_server.fork(slot, [*child_fds, pipes[0]] if pipes else child_fds)
        for descriptor in child_fds:
            os.close(descriptor)
        with contextlib.suppress(BrokenPipeError), os.fdopen(job_write, "wb") as file:
            file.writelines((self._token, b"\n", header, b"\n", job))

    def has_hung_up(self) -> bool:
        return self._reports not in self.sinks

    def own_ending(self) -> str | None:
        if self._events[-1:] == [DONE]:
            return "done"
        code, status = self._fork_server.poll(self._pid) if self.has_hung_up() else (0, 0)
        if code == 0:
            return None
        has_exited = code == os.CLD_EXITED
        if not has_exited and status == signal.SIGXFSZ:
            return "disk"
        if not has_exited and status == signal.SIGKILL:
            return "killed"  # Not by us, but perhaps by the kernel of a host short of memory.
        if self._events == [STARTED]:
            self._status = {"exitCode" if has_exited else "signal": status}
            self.seconds_left()
            return "done"
        if has_exited:
            return "memory" if status == OUT_OF_MEMORY_EXIT else "exit"
        return "crash"

    def seconds_left(self) -> float:
        self._cpu = self.cpu_seconds() - self._cpu_at_step
        # In a dialogue, as in a contest, wall time may be twice the limit.
        waited = self.idle if self.unread is None else (self._cpu + self.idle) / 2
        return self._limits.seconds - max(self._cpu, waited)

    def limit_passed(self) -> str | None:
        if self.seconds_left() < 0:
            return "timeout"
        if scratch.exceeds(self._folder, self._pid, self._limits.scratch_bytes):
            return "disk"
        return "crash" if self._reported > REPORT_BYTES else None

    def cpu_seconds(self) -> float:
        clock_of_process = (~self._pid << 3) | 2  # As clock_getcpuclockid(3) builds it.
        return time.clock_gettime(clock_of_process)

    def is_runnable(self) -> bool:
        with contextlib.suppress(OSError):
            for thread in os.listdir(f"/proc/{self._pid}/task"):
                with open(f"/proc/{self._pid}/task/{thread}/stat", "rb") as file:
                    if file.read().rpartition(b") ")[2][:1] in (b"R", b"D"):
                        return True
        return False

    def end(self, ending: str) -> None:
        self._peak_bytes = self._fork_server.reap(self._pid)
        for descriptor, sink in self.sinks.items():
            while descriptor != self._reports and (chunk := os.read(descriptor, 2**16)):
                sink(chunk)
            os.close(descriptor)
        self.sinks = {}
        over_quota = scratch.exceeds(self._folder, None, self._limits.scratch_bytes)
        self.ending = "disk" if over_quota else ending

    def answer(self) -> str:
        result = {
            "events": [event.decode(errors="replace") for event in self._events],
            "ending": self.ending,
            "stdout": self._stdout.text(),
            "stderr": self._stderr.text(),
            "cpuSeconds": self._cpu,
            "idleSeconds": self.idle,
            "peakBytes": self._peak_bytes,
            "folder": self._folder,
            **self._status,
        }
        return json.dumps(result)

    def _read_reports(self, chunk: bytes) -> None:
        self._reported += len(chunk)
        self._partial += chunk
        if b"\n" not in chunk:
            return
        *lines, self._partial = self._partial.split(b"\n")
        # The token separates the harness's lines from anything a program writes to this descriptor.
        start = len(self._token)
        if events := [bytes(line[start:]) for line in lines if line.startswith(self._token)]:
            self._events += events
            self._cpu_at_step = self.cpu_seconds()
            self.idle = 0.0
