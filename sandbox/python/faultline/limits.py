"""The resource limits of one process of a job."""

from __future__ import annotations

import json
from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    seconds: float
    memory_bytes: int
    output_bytes: int
    scratch_bytes: int


def read_limits(text: bytes) -> Limits:
    given = json.loads(text)
    return Limits(
        given["timeoutSeconds"], given["memoryBytes"], given["outputBytes"], given["scratchBytes"]
    )
