"""Measures and empties the folder in which a program may write."""

from __future__ import annotations

import contextlib
import itertools
import os
import stat

ENTRY_BYTES = 4096  # An empty file still costs the host an inode.


def exceeds(folder: str, pid: int | None, limit: int) -> bool:
    """Returns whether the folder exceeds `limit`, counting deleted files that `pid` holds open."""
    sizes: dict[int, int] = {}
    total = 0
    stack = [folder]
    try:
        while stack and total <= limit:
            with contextlib.suppress(FileNotFoundError, NotADirectoryError):
                for entry in list(itertools.islice(os.scandir(stack.pop()), limit // ENTRY_BYTES)):
                    status = entry.stat(follow_symlinks=False)
                    total += max(status.st_size, ENTRY_BYTES) + 1
                    if stat.S_ISDIR(status.st_mode):
                        stack.append(entry.path)
    except OSError:
        return True  # Nested too deeply, or made unreadable: it cannot be measured.
    if pid is not None:
        with contextlib.suppress(OSError):
            for descriptor in os.listdir(f"/proc/{pid}/fd"):
                status = os.stat(f"/proc/{pid}/fd/{descriptor}")
                if stat.S_ISREG(status.st_mode) and status.st_nlink == 0:
                    sizes[status.st_ino] = status.st_size
    return total + sum(sizes.values()) > limit


def empty(folder: str) -> None:
    """Empties the folder by moving nested entries to the top first, so that any depth works."""
    new_paths = (os.path.join(folder, f".{os.urandom(8).hex()}") for _ in itertools.count())
    while entries := list(os.scandir(folder)):
        for entry in entries:
            if not entry.is_dir(follow_symlinks=False):
                os.unlink(entry.path)
                continue
            os.chmod(entry.path, 0o700)
            for inner in list(os.scandir(entry.path)):
                if inner.is_dir(follow_symlinks=False):
                    os.chmod(inner.path, 0o700)
                os.rename(inner.path, next(new_paths))
            os.rmdir(entry.path)
