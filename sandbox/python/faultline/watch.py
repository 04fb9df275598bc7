"""Collects what a job's processes send, and ends them at a limit."""

from __future__ import annotations

import os
import select
import time

from .child import Child

TICK_SECONDS = 0.05


def watch(children: list[Child], requests: int) -> None:
    """Returns when all children have ended. Raises EOFError if Faultline itself has exited."""
    unread = {child: child.unread for child in children if child.unread is not None}
    last_tick, tick, cpu_at_tick = time.monotonic(), TICK_SECONDS, 0.0
    try:
        while live := [child for child in children if child.ending is None]:
            _collect(live, unread, requests, 0.001 if any(c.has_hung_up() for c in live) else tick)
            endings = {child: child.own_ending() for child in live}
            if not any(endings.values()) and (elapsed := time.monotonic() - last_tick) >= tick:
                cpu = sum(child.cpu_seconds() for child in live)
                # Only sleep counts as idle time. Waiting for a core on a busy host does not.
                # Two children that alternate may both look asleep, so also require no CPU use.
                stalled = len(live) == 1 or cpu == cpu_at_tick
                asleep = stalled and not any(child.is_runnable() for child in live)
                for child in live:
                    child.idle += min(elapsed, 2 * TICK_SECONDS) * asleep
                    endings[child] = child.limit_passed()
                last_tick, cpu_at_tick = time.monotonic(), cpu
                tick = min(TICK_SECONDS, *(max(0, child.seconds_left()) + 0.001 for child in live))
            broken = any(ending not in (None, "done") for ending in endings.values())
            for child, ending in endings.items():
                if ending or broken:
                    child.end(ending or "stopped")
    finally:
        for child in children:
            if child.ending is None:
                child.end("stopped")
        for descriptor in unread.values():
            os.close(descriptor)


def _collect(live: list[Child], unread: dict[Child, int], requests: int, seconds: float) -> None:
    """Reads the descriptors that are ready. Input sent to a child that has ended is discarded."""
    owners = {descriptor: child for child in live for descriptor in child.sinks}
    dropped = {descriptor: child for child, descriptor in unread.items() if child.ending}
    for descriptor in select.select([requests, *owners, *dropped], [], [], seconds)[0]:
        if descriptor == requests:
            raise EOFError
        chunk = os.read(descriptor, 2**16)
        if chunk and descriptor in owners:
            owners[descriptor].sinks[descriptor](chunk)
        elif not chunk:
            os.close(descriptor)
            if descriptor in owners:
                del owners[descriptor].sinks[descriptor]
            else:
                del unread[dropped[descriptor]]
