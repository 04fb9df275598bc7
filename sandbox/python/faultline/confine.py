"""Builds the kernel restrictions once, so that each forked child only has to apply them."""

from __future__ import annotations

import os
import resource
import shutil
import signal
import struct
import threading

from . import kernel, landlock, seccomp
from .limits import Limits

PR_SET_PDEATHSIG, PR_SET_NO_NEW_PRIVS = 1, 38
M_ARENA_MAX = -8
CAPABILITY_VERSION = 0x20080522
STACK_BYTES = 2**26
OPEN_FILES = 256


class Confinement:
    def __init__(self, folders: list[str], memory_bytes: int) -> None:
        """Each process of a job gets a slot, with a scratch folder that the other cannot access."""
        machine = os.uname().machine
        version = landlock.abi()
        self.names = [f"Landlock ABI {version}", "seccomp allow list", "no capabilities", "rlimits"]
        self._version = version
        self._folders = folders
        self._filters = {
            kind: seccomp.make_filter(machine, version, kind) for kind in seccomp.KINDS
        }
        self._rulesets = [
            landlock.make_ruleset(folder, version, landlock.python_paths()) for folder in folders
        ]

        # The executor drops these privileges itself, and its children inherit the restrictions.
        kernel.call("prctl", PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
        header = struct.pack("Ii", CAPABILITY_VERSION, 0)
        kernel.call("syscall", seccomp.number_of("capset", machine), header, bytes(24))
        set_rlimit(resource.RLIMIT_CORE, 0)
        set_rlimit(resource.RLIMIT_NOFILE, OPEN_FILES)
        set_rlimit(resource.RLIMIT_STACK, STACK_BYTES, keep_ceiling=True)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        _reduce_thread_memory(memory_bytes)
        # The filter refuses chmod and utime everywhere, yet copying a scratch file should work.
        shutil.copymode = shutil.copystat = lambda *_args, **_kwargs: None

    def prepare(self, slot: int, parent: int) -> None:
        """Makes a new child end with its parent, and moves it into its scratch folder."""
        kernel.call("prctl", PR_SET_PDEATHSIG, signal.SIGKILL.value, 0, 0, 0)
        if os.getppid() != parent:
            os._exit(1)
        os.chdir(self._folders[slot])

    def restrict_python(self, slot: int, limits: Limits) -> None:
        set_rlimit(resource.RLIMIT_AS, limits.memory_bytes)
        self._restrict(self._rulesets[slot], "python", limits)

    def restrict_process(
        self, slot: int, limits: Limits, readable: list[str], executable: list[str], may_fork: bool
    ) -> None:
        ruleset = landlock.make_ruleset(self._folders[slot], self._version, readable, executable)
        self._restrict(ruleset, "compiler" if may_fork else "process", limits)

    def _restrict(self, ruleset: int, kind: str, limits: Limits) -> None:
        set_rlimit(resource.RLIMIT_FSIZE, limits.scratch_bytes)
        landlock.restrict(ruleset)
        seccomp.install(self._filters[kind])


def set_rlimit(kind: int, value: int, keep_ceiling: bool = False) -> None:
    ceiling = resource.getrlimit(kind)[1]
    if ceiling != resource.RLIM_INFINITY:
        value = min(value, ceiling)
    resource.setrlimit(kind, (value, ceiling if keep_ceiling else value))


def _reduce_thread_memory(memory_bytes: int) -> None:
    """Limits the address space that threads reserve, which counts towards the memory limit."""
    if kernel.has("mallopt"):
        kernel.call("mallopt", M_ARENA_MAX, 1)
    set_size = threading.stack_size

    def stack_size(size: int = 0) -> int:
        return set_size(min(size, memory_bytes // 4))

    threading.stack_size = stack_size
