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
    def __init__(self, folders: list[str], limits: Limits) -> None:
        """Each process of a job gets a slot, with a scratch folder that the other cannot access."""
        machine = os.uname().machine
        version = landlock.abi()
        self.names = [f"Landlock ABI {version}", "seccomp allow list", "no capabilities", "rlimits"]
        self._filter = seccomp.make_filter(machine, version)
        self._slots = [(folder, landlock.make_ruleset(folder, version)) for folder in folders]
        self._limits = limits

        # The executor drops these privileges itself, and its children inherit the restrictions.
        kernel.call("prctl", PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
        header = struct.pack("Ii", CAPABILITY_VERSION, 0)
        kernel.call("syscall", seccomp.number_of("capset", machine), header, bytes(24))
        _set_rlimit(resource.RLIMIT_CORE, 0)
        _set_rlimit(resource.RLIMIT_NOFILE, OPEN_FILES)
        _set_rlimit(resource.RLIMIT_FSIZE, limits.scratch_bytes)
        _set_rlimit(resource.RLIMIT_STACK, STACK_BYTES, keep_ceiling=True)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        _reduce_thread_memory(limits.memory_bytes)
        # The filter refuses chmod and utime everywhere, yet copying a scratch file should work.
        shutil.copymode = shutil.copystat = lambda *_args, **_kwargs: None

    def enter(self, slot: int, parent: int) -> None:
        kernel.call("prctl", PR_SET_PDEATHSIG, signal.SIGKILL.value, 0, 0, 0)
        if os.getppid() != parent:
            os._exit(1)
        _set_rlimit(resource.RLIMIT_AS, self._limits.memory_bytes)
        folder, ruleset = self._slots[slot]
        os.chdir(folder)
        landlock.restrict(ruleset)
        seccomp.install(self._filter)


def _set_rlimit(kind: int, value: int, keep_ceiling: bool = False) -> None:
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
