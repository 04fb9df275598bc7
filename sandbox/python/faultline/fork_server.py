"""The process that jobs are forked from.

A fork copies its parent's memory, freed or not. The fork server is only ever sent descriptors and
numbers, so a job can find nothing of another's there: no reference solution, and no secret.
"""

from __future__ import annotations

import gc
import os
import signal
import socket
import struct
from typing import NoReturn

from . import harness
from .confine import Confinement
from .failures import OUT_OF_MEMORY_EXIT

FORK, POLL, REAP = range(3)
PAIR = struct.Struct("qq")
REPORTS = 3


class ForkServer:
    def __init__(self, confinement: Confinement) -> None:
        self._line, far_end = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._pid = os.fork()
        if self._pid == 0:
            self._line.close()
            _serve_forks(far_end, confinement)
        far_end.close()

    def fork(self, slot: int, descriptors: list[int]) -> int:
        """The descriptors are the job's, the reports', stderr, stdout and perhaps stdin."""
        return self._ask(FORK, slot, descriptors)[0]

    def poll(self, pid: int) -> tuple[int, int]:
        """The `si_code` and `si_status` of its end, or zeros while it lives."""
        return self._ask(POLL, pid, [])

    def reap(self, pid: int) -> int:
        """Ends it, and gives its peak memory in bytes."""
        return self._ask(REAP, pid, [])[0]

    def close(self) -> None:
        self._line.close()
        os.waitpid(self._pid, 0)

    def _ask(self, order: int, subject: int, descriptors: list[int]) -> tuple[int, int]:
        socket.send_fds(self._line, [PAIR.pack(order, subject)], descriptors)
        if answer := self._line.recv(PAIR.size):
            return PAIR.unpack(answer)
        raise EOFError


def _serve_forks(line: socket.socket, confinement: Confinement) -> NoReturn:
    try:
        nowhere = os.open(os.devnull, os.O_RDWR)
        os.dup2(nowhere, 0)
        os.dup2(nowhere, 1)
        own_pid = os.getpid()
        gc.freeze()  # Collections in a child would otherwise touch, and so copy, every page.
        while True:
            message, descriptors, _, _ = socket.recv_fds(line, PAIR.size, 5)
            order, subject = PAIR.unpack(message)
            if order == FORK:
                answer = (os.fork() or _run_child(descriptors, confinement, subject, own_pid), 0)
                for descriptor in descriptors:
                    os.close(descriptor)
            elif order == POLL:
                end = os.waitid(os.P_PID, subject, os.WEXITED | os.WNOHANG | os.WNOWAIT)
                answer = (end.si_code, end.si_status) if end else (0, 0)
            else:
                os.kill(subject, signal.SIGKILL)
                answer = (os.wait4(subject, 0)[2].ru_maxrss * 1024, 0)
            line.send(PAIR.pack(*answer))
    finally:
        os._exit(0)


def _run_child(
    descriptors: list[int], confinement: Confinement, slot: int, parent: int
) -> NoReturn:
    leave = os._exit
    try:
        request, reports, *streams = descriptors
        for stream, number in zip(streams, (2, 1, 0)):
            os.dup2(stream, number)
        confinement.enter(slot, parent)
        with os.fdopen(request, "rb") as file:
            token, job = file.readline().rstrip(), file.read()
        os.dup2(reports, REPORTS)
        os.closerange(REPORTS + 1, 256)
        channel = os.fdopen(REPORTS, "wb")

        def send(event: str) -> None:
            channel.write(b"\n" + token + event.encode() + b"\n")
            channel.flush()

        harness.run(job, send)
    except MemoryError:
        leave(OUT_OF_MEMORY_EXIT)
    except BaseException as error:
        os.write(2, repr(error).encode())
    finally:
        leave(1)
