"""Adapts the harness to Pyodide, whose memory is snapshotted once and restored for each job."""

from __future__ import annotations

import os
import sys
import threading

from . import harness


def warm_up() -> None:
    harness.warm_up()
    sys.dont_write_bytecode = True
    # Pyodide has no threads. Programs mostly start one to get a deep stack and then wait for
    # it, which works just as well if it runs synchronously.
    threading.stack_size = lambda size=0: 0
    threading.Thread.start = lambda self: self.run()  # type: ignore[method-assign]
    threading.Thread.join = lambda self, timeout=None: None  # type: ignore[method-assign]


def wake_up() -> None:
    """Undoes what Pyodide sets up again each time that it restores the snapshot."""
    sys.path.remove("")
    os.environ.clear()
