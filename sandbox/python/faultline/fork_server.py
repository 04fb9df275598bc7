"""The process that jobs are forked from.

A fork copies its parent's memory, freed or not. The fork server is only ever sent descriptors and
numbers, so a job cannot find another job's data there, such as a reference solution or a secret.
"""

from __future__ import annotations

import contextlib
import gc
import os
import signal
import socket
import struct
from typing import NoReturn

from . import harness, process
from .confine import Confinement
from .failures import OUT_OF_MEMORY_EXIT
from .limits import read_limits

FORK, POLL, REAP = range(3)
PAIR = struct.Struct("qq")
REPORTS = 3


class ForkServer:
    def __init__(self, confinement: Confinement) -> None:
        self._socket, server_end = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._pid = os.fork()
        if self._pid == 0:
            self._socket.close()
            _serve_forks(server_end, confinement)
        server_end.close()

    def fork(self, slot: int, descriptors: list[int]) -> int:
        """Forks a child and returns its pid.

        The descriptors are, in order: job, reports, stderr, stdout and optionally stdin.
        """
        return self._request(FORK, slot, descriptors)[0]

    def poll(self, pid: int) -> tuple[int, int]:
        """Returns the child's `si_code` and `si_status`, or zeros while it is running."""
        return self._request(POLL, pid, [])

    def reap(self, pid: int) -> int:
        """Kills the child and returns its peak memory in bytes."""
        return self._request(REAP, pid, [])[0]

    def close(self) -> None:
        self._socket.close()
        os.waitpid(self._pid, 0)

    def _request(self, command: int, argument: int, descriptors: list[int]) -> tuple[int, int]:
        socket.send_fds(self._socket, [PAIR.pack(command, argument)], descriptors)
        if answer := self._socket.recv(PAIR.size):
            return PAIR.unpack(answer)
        raise EOFError


def _serve_forks(connection: socket.socket, confinement: Confinement) -> NoReturn:
    try:
        devnull = os.open(os.devnull, os.O_RDWR)
        os.dup2(devnull, 0)
        os.dup2(devnull, 1)
        own_pid = os.getpid()
        gc.freeze()  # Collections in a child would otherwise touch, and so copy, every page.
        while True:
            message, descriptors, _, _ = socket.recv_fds(connection, PAIR.size, 5)
            command, argument = PAIR.unpack(message)
            if command == FORK:
                answer = (os.fork() or _run_child(descriptors, confinement, argument, own_pid), 0)
                for descriptor in descriptors:
                    os.close(descriptor)
            elif command == POLL:
                end = os.waitid(os.P_PID, argument, os.WEXITED | os.WNOHANG | os.WNOWAIT)
                answer = (end.si_code, end.si_status) if end else (0, 0)
            else:
                os.kill(argument, signal.SIGKILL)
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(argument, signal.SIGKILL)  # A compiler's own children.
                answer = (os.wait4(argument, 0)[2].ru_maxrss * 1024, 0)
            connection.send(PAIR.pack(*answer))
    finally:
        os._exit(0)


def _run_child(
    descriptors: list[int], confinement: Confinement, slot: int, parent: int
) -> NoReturn:
    hard_exit = os._exit
    try:
        request, reports, *streams = descriptors
        for stream, number in zip(streams, (2, 1, 0)):
            os.dup2(stream, number)
        confinement.prepare(slot, parent)
        with os.fdopen(request, "rb") as file:
            token, limits, job = file.readline().rstrip(), read_limits(file.readline()), file.read()
        command = process.read_command(job)
        if command:
            process.prepare(command, confinement, slot, limits)
        else:
            confinement.restrict_python(slot, limits)
        os.dup2(reports, REPORTS)
        os.closerange(REPORTS + 1, 256)
        channel = os.fdopen(REPORTS, "wb")

        def send(event: str) -> None:
            channel.write(b"\n" + token + event.encode() + b"\n")
            channel.flush()

        if command:
            process.execute(command, send)
        else:
            harness.run(job, send)
    except MemoryError:
        hard_exit(OUT_OF_MEMORY_EXIT)
    except BaseException as error:
        os.write(2, repr(error).encode())
    finally:
        hard_exit(1)
