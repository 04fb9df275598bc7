"""The effect of any keys on the line's length is monotone: a shift or a staircase, clamped.

So the lengths at the starts of a loop's rounds are monotone, and the last round in which the
line is short enough to lose a column can be found by bisection.
"""

from __future__ import annotations

from typing import NamedTuple


class Effect(NamedTuple):
    phase: int | None  # None for a plain shift; otherwise added before rounding down to a stop
    shift: int
    low: int
    high: int


class Item(NamedTuple):
    key: str
    body: list[Item]
    rounds: int
    once: Effect  # of one round


def tabbed_line_replay(keys: str, width: int, tab: int, columns: list[int]) -> str:
    def apply(effect: Effect, length: int, rounds: int = 1) -> int:
        if not rounds:
            return length
        phase, shift, low, high = effect
        if phase is None:
            length = min(high, max(low, length + shift)) + (rounds - 1) * shift
        else:
            length = min(high, max(low, (length + phase) // tab * tab + shift))
            if rounds > 1:
                drift = (shift + phase) // tab * tab
                length = (length + phase) // tab * tab + shift + (rounds - 2) * drift
        return min(high, max(low, length))

    def followed_by(first: Effect, item: Item) -> Effect:
        phase, shift = item.once.phase, item.once.shift
        if phase is None:
            phase, shift = first.phase, first.shift + shift * item.rounds
        else:
            shift += (item.rounds - 1) * ((shift + phase) // tab * tab)
            if first.phase is None:
                phase += first.shift
            else:
                phase, shift = first.phase, shift + (first.shift + phase) // tab * tab
        low, high = (apply(item.once, end, item.rounds) for end in (first.low, first.high))
        return Effect(phase, shift, low, high)

    stack: list[list[Item]] = [[]]
    counts = []
    digits = ""
    for key in keys:
        if key.isdigit():
            digits += key
        elif key == "(":
            counts.append(int(digits))
            digits = ""
            stack.append([])
        elif key == ")":
            body = stack.pop()
            effect = Effect(None, 0, 0, width)
            for item in body:
                effect = followed_by(effect, item)
            stack[-1].append(Item("", body, counts.pop(), effect))
        else:
            phase, shift = {"-": (None, -1), ">": (0, tab), "<": (-1, 0)}.get(key, (None, 1))
            stack[-1].append(Item(key, [], 1, Effect(phase, shift, 0, width)))

    def dips(items: list[Item], length: int, column: int) -> bool:
        """Whether the line lacks the column at some moment before the last key."""
        for item in items:
            if length <= column:
                return True
            if item.body:
                last = apply(item.once, length, item.rounds - 1)
                if dips(item.body, min(length, last), column):
                    return True
            length = apply(item.once, length, item.rounds)
        return False

    def writer(items: list[Item], length: int, column: int) -> str:
        """The last key pressed while the line lacks the column."""
        starts = []
        for item in items:
            starts.append(length)
            length = apply(item.once, length, item.rounds)
        item, start = next(
            (item, start)
            for item, start in zip(items[::-1], starts[::-1])
            if dips([item], start, column)
        )
        if item.key:
            return "_" if item.key == ">" else item.key
        low, high = 0, item.rounds - 1
        if dips(item.body, apply(item.once, start, high), column):
            low = high
        while low < high:
            middle = (low + high + 1) // 2
            if dips(item.body, apply(item.once, start, middle), column):
                low = middle
            else:
                high = middle - 1
        return writer(item.body, apply(item.once, start, low), column)

    final = 0
    for item in stack[0]:
        final = apply(item.once, final, item.rounds)
    return "".join(writer(stack[0], 0, column) if column < final else "." for column in columns)
