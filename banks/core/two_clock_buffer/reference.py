"""The order of the two devices' turns is a short grammar, found as in Euclid's algorithm.

Any stretch of turns clamps the level into a window and then shifts it; what the clamp cuts off
is lost. Effects are cached for each stretch and each pair of places in the lists of amounts.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple


class Stretch:
    def __init__(self, turns: tuple[int, int], halves: tuple[Stretch, ...] = ()) -> None:
        self.turns = turns
        self.halves = halves

    def __add__(self, other: Stretch) -> Stretch:
        if not any(self.turns) or not any(other.turns):
            return self if any(self.turns) else other
        turns = (self.turns[0] + other.turns[0], self.turns[1] + other.turns[1])
        return Stretch(turns, (self, other))

    def __mul__(self, times: int) -> Stretch:
        if not times:
            return Stretch((0, 0))
        half = self * (times // 2)
        return half + half + self if times % 2 else half + half


class Effect(NamedTuple):
    low: int
    high: int
    shift: int
    dropped: int
    missed: int

    def on(self, level: int) -> tuple[int, int, int]:
        return (
            min(self.high, max(self.low, level)) + self.shift,
            self.dropped + max(0, level - self.high),
            self.missed + max(0, self.low - level),
        )


def interleave(p: int, q: int, r: int, count: int, up: Stretch, right: Stretch) -> Stretch:
    """`count` rights, the x-th of them preceded by (p * x + r) // q ups in all; r < q."""
    if p >= q:
        return interleave(p % q, q, r, count, up, up * (p // q) + right)
    ups = (p * count + r) // q
    if not ups:
        return right * count
    middle = interleave(q, p, (q - r - 1) % p, ups - 1, right, up)
    return right * ((q - r - 1) // p) + up + middle + right * (count - (q * ups - r - 1) // p)


def two_clock_buffer(
    capacity: int, clocks: list[list[int]], amounts: list[list[int]], ticks: int, limits: list[int]
) -> list[int]:
    if any(first >= period for first, period in clocks) or not all(amounts):
        raise ValueError("a device is set up wrongly")
    (first_a, period_a), (first_b, period_b) = clocks
    turns_a, turns_b = ((ticks - first + period - 1) // period for first, period in clocks)
    a, b = Stretch((1, 0)), Stretch((0, 1))
    whole = Stretch((0, 0))
    if turns_b:
        lead, rest = divmod(first_b - first_a + period_a, period_a)
        whole = a * lead + b + interleave(period_b, period_a, rest, turns_b - 1, a, b)
    whole += a * (turns_a - whole.turns[0])

    def advance(places: tuple[int, ...], stretch: Stretch) -> tuple[int, ...]:
        return tuple((places[k] + stretch.turns[k]) % len(amounts[k]) for k in (0, 1))

    @cache
    def effect(stretch: Stretch, places: tuple[int, ...]) -> Effect:
        if stretch.halves:
            left, right = stretch.halves
            first, second = effect(left, places), effect(right, advance(places, left))
        else:
            amount = sum(stretch.turns[k] * amounts[k][places[k]] for k in (0, 1))
            first, second = Effect(0, capacity, amount, 0, 0), Effect(0, capacity, 0, 0, 0)
        low = min(first.high, max(first.low, second.low - first.shift))
        high = min(first.high, max(first.low, second.high - first.shift))
        level, dropped, missed = second.on(low + first.shift)
        return Effect(low, high, level - low, first.dropped + dropped, first.missed + missed)

    def run(stretch: Stretch, places: tuple[int, ...], state: list[int]) -> list[int]:
        level, dropped, missed = effect(stretch, places).on(state[0])
        dropped, missed = dropped + state[1], missed + state[2]
        if dropped <= limits[0] and missed <= limits[1]:
            return [level, dropped, missed]
        if stretch.halves:
            left, right = stretch.halves
            return run(right, advance(places, left), run(left, places, state))
        if dropped > limits[0]:
            raise OverflowError("too many bytes dropped")
        raise EOFError("too many bytes missed")

    return run(whole, (0, 0), [0, 0, 0])
