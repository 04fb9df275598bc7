"""The resource limits of each job, other than time."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    memory_bytes: int
    output_bytes: int
    scratch_bytes: int
