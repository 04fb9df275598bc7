"""Cut the grid into blocks along the walls and around the bases. Some shortest path to any cell
enters its block at a corner, so a search over the corners settles all distances.

In a block, the counts of a row are linear in the row's index between a few turning points.
"""

from collections.abc import Iterator
from heapq import heappop, heappush

Claim = tuple[int, int]  # distance, and the set of nearest teams as a bit mask


def nearer(a: Claim, b: Claim) -> Claim:
    return (a[0], a[1] | b[1]) if a[0] == b[0] else min(a, b)


def bands(cuts: set[int]) -> list[tuple[int, int]]:
    ordered = sorted(cuts)
    return [(first, following - 1) for first, following in zip(ordered, ordered[1:])]


def count_block(corners: list[Claim], dx: int, dy: int, reach: int) -> Iterator[tuple[int, int]]:
    """Masks with twice their numbers of cells. Corners are left then right, each low then high."""

    def row(y: int) -> list[tuple[int, int]]:
        (left, left_teams), (right, right_teams) = (
            nearer((low[0] + y, low[1]), (high[0] + dy - y, high[1]))
            for low, high in (corners[:2], corners[2:])
        )
        gap = right + dx - left
        return [
            (left_teams, max(0, min((gap + 1) // 2, reach - left + 1))),
            (right_teams, max(0, min((2 * dx - gap + 1) // 2, reach - right + 1))),
            (left_teams | right_teams, int(gap % 2 == 0 and left + gap // 2 <= reach)),
        ]

    a, b, c, d = (distance for distance, _ in corners)
    turns = [(b + dy - a) // 2, (d + dy - c) // 2, reach - a, reach - c]
    turns += [b + dy - reach, d + dy - reach]
    turns += [(2 * reach - a - c - dx) // 2, (b + d + dx + 2 * dy - 2 * reach) // 2]
    cuts = {0, dy + 1} | {y + k for y in turns for k in (0, 1) if 0 <= y + k <= dy}
    for first, last in bands(cuts):
        for teams, cells in row(first) + row(last):
            yield teams, cells * (last - first + 1)


def walled_grid_claims(
    width: int, height: int, walls: list[list[int]], bases: list[list[int]], reach: int
) -> list[int]:
    boxes = walls + [[x, y, x, y] for x, y, _ in bases]
    x_bands = bands({0, width} | {x for box in boxes for x in (box[0], box[2] + 1)})
    y_bands = bands({0, height} | {y for box in boxes for y in (box[1], box[3] + 1)})
    xs = sorted({x for band in x_bands for x in band})
    ys = sorted({y for band in y_bands for y in band})

    claims: dict[tuple[int, int], Claim] = {}
    queue = sorted((0, xs.index(x), ys.index(y), 1 << team) for x, y, team in bases)
    while queue:
        distance, i, j, teams = heappop(queue)
        while queue and queue[0][:3] == (distance, i, j):
            teams |= heappop(queue)[3]
        x, y = xs[i], ys[j]
        if (x, y) in claims or any(a <= x <= c and b <= y <= d for a, b, c, d in walls):
            continue
        claims[x, y] = (distance, teams)
        for u, v in ((i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)):
            if 0 <= u < len(xs) and 0 <= v < len(ys):
                heappush(queue, (distance + abs(xs[u] - x) + abs(ys[v] - y), u, v, teams))

    doubled = [0] * 4
    for x_band in x_bands:
        for y_band in y_bands:
            if (x_band[0], y_band[0]) in claims:
                corners = [claims[x, y] for x in x_band for y in y_band]
                dx, dy = x_band[1] - x_band[0], y_band[1] - y_band[0]
                for teams, cells in count_block(corners, dx, dy, reach):
                    doubled[{1: 0, 2: 1, 4: 2}.get(teams, 3)] += cells
    return [cells // 2 for cells in doubled]
