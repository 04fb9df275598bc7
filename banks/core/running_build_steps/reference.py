from __future__ import annotations

import re
from typing import Callable

# A parsed plan: its duration, and a function from a second within it to the running letters.
Plan = tuple[int, Callable[[int], str]]

LEAD = re.compile(r"([a-z])([1-9][0-9]{0,5})|([1-9][0-9]{0,5})\*")
CLOSERS = {"(": ")", "[": "]", "{": "}"}


def combine(bracket: str, parts: list[Plan]) -> Plan:
    def in_turn(second: int) -> str:
        for duration, running in parts:
            if second < duration:
                return running(second)
            second -= duration
        return ""

    def together(second: int) -> str:
        return "".join(running(second) for duration, running in parts if second < duration)

    durations = [duration for duration, _ in parts]
    if bracket == "(":
        return sum(durations), in_turn
    return (max(durations) if bracket == "[" else min(durations)), together


def running_build_steps(plan: str, moments: list[int]) -> list[str]:
    position = longest = 0

    def read_form() -> Plan:
        nonlocal position
        lead = LEAD.match(plan, position)
        if lead:
            position = lead.end()
            letter, seconds, count = lead.groups()
            if letter:
                return int(seconds), lambda _: letter
            duration, running = read_plan()
            return int(count) * duration, lambda second: running(second % duration)
        bracket = plan[position : position + 1]
        if bracket not in CLOSERS:
            raise ValueError("expected a plan")
        parts: list[Plan] = []
        while not parts or plan.startswith(",", position):
            position += 1
            parts.append(read_plan())
        if not plan.startswith(CLOSERS[bracket], position):
            raise ValueError("expected a closing bracket")
        position += 1
        return combine(bracket, parts)

    def read_plan() -> Plan:
        nonlocal longest
        part = read_form()
        longest = max(longest, part[0])
        return part

    total, letters_at = read_plan()
    if position < len(plan):
        raise ValueError("text after the plan")
    if longest > 10**12:
        raise OverflowError("the plan lasts too long")
    return [letters_at(moment) if moment < total else "" for moment in moments]
