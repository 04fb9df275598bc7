"""Turns a forked child into another program: a compiler, a compiled program, or Node."""

from __future__ import annotations

import json
import os
import resource
import signal
from typing import Any, Callable

from .as_main import write_file
from .confine import Confinement, set_rlimit
from .limits import Limits

# The fields are those of `ProcessCommand` in protocol.ts.
Command = dict[str, Any]
INPUT_FILE, OUTPUT_FILE = ".stdin", ".stdout"


def read_command(job: bytes) -> Command | None:
    """Returns None for a job in Python, which must not be parsed before it is confined."""
    return json.loads(job)["process"] if job.startswith(b'{"process":') else None


def prepare(command: Command, confinement: Confinement, slot: int, limits: Limits) -> None:
    """Writes the command's files and confines this process. Both last through `execve`."""
    os.setpgid(0, 0)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    text = command.pop("input", None)
    for name, content in command.pop("files", {}).items():
        write_file(os.path.basename(name), content)
    if text is not None:
        write_file(INPUT_FILE, text)
        os.dup2(os.open(INPUT_FILE, os.O_RDONLY), 0)
        os.dup2(os.open(OUTPUT_FILE, os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o600), 1)

    set_rlimit(resource.RLIMIT_STACK, command["stackBytes"])
    if "cpuSeconds" in command:
        # The soft limit sends SIGXCPU, which cannot be mistaken for a kill from outside.
        set_rlimit(resource.RLIMIT_CPU, command["cpuSeconds"] + 1)
        set_rlimit(resource.RLIMIT_CPU, command["cpuSeconds"], keep_ceiling=True)
    # V8 reserves far more address space than it uses, so only what it can write to is counted.
    memory = resource.RLIMIT_DATA if command.get("reservesMemory") else resource.RLIMIT_AS
    set_rlimit(memory, limits.memory_bytes)
    confinement.restrict_process(
        slot, limits, command["readable"], command["executable"], command.get("mayFork", False)
    )


def execute(command: Command, send: Callable[[str], object]) -> None:
    send(json.dumps({"event": "started"}))
    try:
        os.execve(command["args"][0], command["args"], command["env"])
    except OSError:
        send(json.dumps({"event": "not started"}))
        raise
