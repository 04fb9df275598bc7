from collections import defaultdict
from collections.abc import Iterator
from functools import cache

MODULUS = 1_000_000_007
# A crossing lists, in order of time, the leaps that touch both cells at a border. A leap is
# (whether the cell leapt over is the right one of the two, whether it goes to the right).
Crossing = tuple[tuple[bool, bool], ...]
# Weights that fall by the golden ratio away from a cell show that it is leapt over at most four
# times. Listing all crossings of up to eight leaps shows that none above four can be completed.
LONGEST = 4


def continuations(before: Crossing, full: bool, after: Crossing) -> Iterator[tuple[Crossing, bool]]:
    """Each crossing after a cell, with the cell's final content, that fits the one before it."""
    if len(after) > LONGEST:
        return
    # The next cell may be leapt over now, from this cell or onto it.
    yield from continuations(before, not full, (*after, (True, full)))
    if not before:
        yield after, full
        return
    over_this_cell, rightwards = before[0]
    if over_this_cell and full:
        yield from continuations(before[1:], False, (*after, (False, rightwards)))
    elif not over_this_cell and full != rightwards:
        yield from continuations(before[1:], not full, after)


@cache
def advance(crossings: frozenset[Crossing], start: bool, end: bool) -> frozenset[Crossing]:
    return frozenset(
        after
        for before in crossings
        for after, full in continuations(before, start, ())
        if full == end
    )


def leapfrog_row_outcomes(row: str) -> int:
    # Count the prefixes of final rows by the set of crossings that they allow.
    counts: dict[frozenset[Crossing], int] = {frozenset([()]): 1}
    for cell in row:
        following: dict[frozenset[Crossing], int] = defaultdict(int)
        for crossings, ways in counts.items():
            for end in (False, True):
                following[advance(crossings, cell == "1", end)] += ways % MODULUS
        counts = following
    return sum(ways for crossings, ways in counts.items() if () in crossings) % MODULUS
