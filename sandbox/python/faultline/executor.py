"""The native executor: passes each job to a confined child, and watches it.

A request is one line, "LIMITS JOB", each in JSON. A dialogue's line holds two tab-separated
requests: the program's and the judge's. The reply is one line of JSON, a list with an entry
for each request.
"""

from __future__ import annotations

import contextlib
import json
import os
import sys

from . import harness, scratch
from .child import Child
from .confine import Confinement
from .fork_server import ForkServer
from .watch import watch


def main(settings: str) -> None:
    options = json.loads(settings)
    root = options["scratch"]
    folders = [os.path.join(root, name) for name in ("program", "judge")]
    fork_server = None
    try:
        for folder in folders:
            os.mkdir(folder)
        harness.warm_up()
        confinement = Confinement(folders, options["memoryBytes"])
        fork_server = ForkServer(confinement)
        answer = json.dumps({"python": sys.version.split()[0], "protections": confinement.names})
        while True:
            sys.stdout.buffer.write(answer.encode() + b"\n")
            sys.stdout.buffer.flush()
            answer = _serve(sys.stdin.buffer.readline(), fork_server, folders)
    except (EOFError, BrokenPipeError):
        pass
    finally:
        if fork_server:
            fork_server.close()
        with contextlib.suppress(FileNotFoundError):
            scratch.empty(root)
            os.rmdir(root)
    os._exit(0)


def _serve(line: bytes, fork_server: ForkServer, folders: list[str]) -> str:
    if not line.endswith(b"\n"):
        raise EOFError
    # A process's files stay until now, so that Faultline can read what it wrote.
    for folder in folders:
        scratch.empty(folder)
    requests = line.split(b"\t")
    pipes: list[tuple[int, int] | None] = [None]
    if len(requests) == 2:
        (program_in, judge_out), (judge_in, program_out) = os.pipe(), os.pipe()
        pipes = [(program_in, program_out), (judge_in, judge_out)]
    children = [
        Child(fork_server, slot, request, pipes[slot], folders[slot])
        for slot, request in enumerate(requests)
    ]
    watch(children, sys.stdin.fileno())
    return f"[{', '.join(child.answer() for child in children)}]"
