"""One run is an exchange of intervals, once a mirrored copy of the file absorbs the flips.

Cutting the right end off that exchange again and again (Rauzy induction, with division for
repeated steps) leaves the whole cycle of one line as a small grammar.
"""

from __future__ import annotations

from typing import NamedTuple

Piece = tuple[int, int]  # first source line, number of lines


class Trip(NamedTuple):
    runs: int
    shift: int
    parts: tuple[tuple[Trip, int], ...] = ()


def chain(*parts: tuple[Trip, int]) -> Trip:
    return Trip(sum(t.runs * n for t, n in parts), sum(t.shift * n for t, n in parts), parts)


def split(pieces: list[Piece], at: int) -> tuple[list[Piece], list[Piece]]:
    before, after = [], []
    for source, length in pieces:
        taken = max(0, min(length, at))
        if taken:
            before.append((source, taken))
        if taken < length:
            after.append((source + taken, length - taken))
        at -= length
    return before, after


def cycle_of_zero(pieces: list[Piece]) -> Trip:
    lengths = [length for _, length in pieces]
    trips = []
    place = 0
    for source, length in pieces:
        trips.append(Trip(1, source - place))
        place += length
    domain = list(range(len(pieces)))
    image = sorted(domain, key=lambda label: pieces[label])
    while len(domain) > 1:
        top, bottom = domain[-1], image[-1]
        if lengths[top] == lengths[bottom]:
            domain.pop()
            image.pop()
            if top != bottom:
                image[image.index(top)] = bottom
                trips[bottom] = chain((trips[bottom], 1), (trips[top], 1))
            continue
        winner, row = (top, image) if lengths[top] > lengths[bottom] else (bottom, domain)
        behind = row.index(winner) + 1
        losers = row[behind:]
        laps = (lengths[winner] - 1) // sum(map(lengths.__getitem__, losers))
        if not laps:
            laps, losers = 1, [row.pop()]
            row.insert(behind, losers[0])
        for loser in losers:
            lengths[winner] -= laps * lengths[loser]
            own, added = (trips[loser], 1), (trips[winner], laps)
            trips[loser] = chain(own, added) if row is image else chain(added, own)
    return trips[domain[0]]


def shift_after(trip: Trip, runs: int) -> int:
    shift = 0
    runs %= trip.runs
    while runs:
        for part, count in trip.parts:
            whole = min(count, runs // part.runs)
            runs -= whole * part.runs
            shift += whole * part.shift
            if whole < count:
                trip = part
                break
    return shift


def replayed_block_moves(
    size: int, moves: list[list[int]], runs: int, positions: list[int]
) -> list[int]:
    double = 2 * size

    def mirror(pieces: list[Piece]) -> list[Piece]:
        return [(double - source - length, length) for source, length in reversed(pieces)]

    pieces = [(0, size)]
    for start, length, target, flip in moves:
        before, rest = split(pieces, start)
        block, after = split(rest, length)
        before, after = split(before + after, target)
        pieces = before + (mirror(block) if flip else block) + after
    pieces += mirror(pieces)

    labels = []
    for position in positions:
        # Renumber lines and sources alike, so that the wanted position is 0.
        before, after = split(pieces, position)
        turned = []
        for source, length in after + before:
            if source < position < source + length:
                turned.append((source - position + double, position - source))
                turned.append((0, source + length - position))
            else:
                turned.append(((source - position) % double, length))
        source = (position + shift_after(cycle_of_zero(turned), runs)) % double
        labels.append(min(source, double - 1 - source))
    return labels
