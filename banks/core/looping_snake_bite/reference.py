"""Find the earliest return to a cell within `length` ticks.

The earlier visit can be taken to lie in the first lap. For two legs, the unknowns are the lap of
the later visit and the step within its leg. Once laps are split by parity, every constraint has
a coefficient of 0, 1 or -1 on the step, so eliminating the step is exact in integers.
"""

from __future__ import annotations

from typing import NamedTuple

Form = tuple[int, int, int]  # a * step + b * pairs_of_laps + c


class Leg(NamedTuple):
    tick: int
    x: int
    y: int
    dx: int
    dy: int
    steps: int


def earliest(constraints: list[Form]) -> tuple[int, int] | None:
    """The least (pairs of laps, step) that makes every form non-negative."""
    lower, upper, rest = [], [], []
    for a, b, c in constraints:
        if a > 0:
            lower.append((b // a, c // a))
        elif a < 0:
            upper.append((b // -a, c // -a))
        else:
            rest.append((b, c))
    rest += [(b + d, c + e) for b, c in lower for d, e in upper]
    pairs = max([0] + [-(c // b) for b, c in rest if b > 0])
    if any(b * pairs + c < 0 for b, c in rest):
        return None
    return pairs, max(-b * pairs - c for b, c in lower)


def first_return(old: Leg, new: Leg, drift: tuple[int, int], lap: int, length: int) -> int | None:
    """The first tick on `new`, or on a copy an even number of laps later, that bites `old`."""
    xs = (new.dx, 2 * drift[0], new.x - old.x)
    ys = (new.dy, 2 * drift[1], new.y - old.y)
    # The head's place relative to the old leg: how far along it, and how far off its line.
    a, b, c = (n * old.dx for n in xs) if old.dx else (n * old.dy for n in ys)
    d, e, f = (x * old.dy - y * old.dx for x, y in zip(xs, ys))
    age = (1 - a, 2 * lap - b, new.tick - old.tick - c)
    found = earliest(
        [
            (1, 0, 0),
            (-1, 0, new.steps - 1),
            (a, b, c),
            (-a, -b, old.steps - 1 - c),
            (d, e, f),
            (-d, -e, -f),
            (age[0], age[1], age[2] - 1),
            (-age[0], -age[1], length - age[2]),
        ]
    )
    return None if found is None else new.tick + 2 * lap * found[0] + found[1]


def looping_snake_bite(route: list[list[int]], lengths: list[int]) -> list[int]:
    legs = []
    lap = x = y = 0
    for dx, dy, steps in route:
        legs.append(Leg(lap, x, y, dx, dy, steps))
        lap, x, y = lap + steps, x + dx * steps, y + dy * steps
    second_lap = [leg._replace(tick=leg.tick + lap, x=leg.x + x, y=leg.y + y) for leg in legs]

    def first_bite(length: int) -> int:
        ticks = (
            first_return(old, new, (x, y), lap, length) for old in legs for new in legs + second_lap
        )
        return min((tick for tick in ticks if tick is not None), default=-1)

    return [first_bite(length) for length in lengths]
