from heapq import heapify, heappop, heappush
from math import atan2, gcd

Cell = tuple[int, int]
# A walk is a bounded part plus many copies of at most two cycles of the torus. This many tiles
# in each direction hold the bounded part, and this many hold any simple cycle.
REACH = 8
CYCLE_REACH = 4


def spread(tile: list[list[int]], sources: dict[Cell, int], reach: int) -> dict[Cell, int]:
    """Dijkstra's algorithm within `reach` tiles of the origin's."""
    height, width = len(tile), len(tile[0])
    rows = range(-reach * height, (reach + 1) * height)
    columns = range(-reach * width, (reach + 1) * width)
    costs = dict(sources)
    heap = [(cost, row, column) for (row, column), cost in sources.items()]
    heapify(heap)
    while heap:
        cost, row, column = heappop(heap)
        if cost > costs[row, column]:
            continue
        for cell in ((row + 1, column), (row - 1, column), (row, column + 1), (row, column - 1)):
            new = cost + tile[cell[0] % height][cell[1] % width]
            if new < costs.get(cell, new + 1) and cell[0] in rows and cell[1] in columns:
                costs[cell] = new
                heappush(heap, (new, *cell))
    return costs


def best_cycles(tile: list[list[int]], hub: Cell) -> list[tuple[int, int, int]]:
    """The cycles (tiles down, tiles right, cost) through a cell on the hull of gain per cost."""
    costs = spread(tile, {hub: 0}, CYCLE_REACH + 1)
    span = range(-CYCLE_REACH, CYCLE_REACH + 1)
    cycles = [
        (x, y, costs[hub[0] + x * len(tile), hub[1] + y * len(tile[0])])
        for x in span
        for y in span
        if gcd(x, y) == 1
    ]
    cycles.sort(key=lambda cycle: atan2(cycle[1], cycle[0]))
    index = kept = 0
    while kept < len(cycles):
        index %= len(cycles)
        (ax, ay, a), (bx, by, b), (cx, cy, c) = (cycles[index - k] for k in (2, 1, 0))
        if a * (bx * cy - by * cx) + c * (ax * by - ay * bx) < b * (ax * cy - ay * cx):
            del cycles[index - 1]
            kept = 0
        else:
            index, kept = index + 1, kept + 1
    return cycles


def tiled_floor_tolls(tile: list[list[int]], targets: list[list[int]]) -> list[int]:
    height, width = len(tile), len(tile[0])
    direct = spread(tile, {(0, 0): 0}, REACH)
    best = [direct.get((row, column), 10**18) for row, column in targets]
    far = [
        index
        for index, (row, column) in enumerate(targets)
        if max(abs(row) // height, abs(column) // width) >= REACH // 2
    ]
    if not far:
        return best
    span = range(-REACH, REACH + 1)
    # Two cycles of different directions on a torus always meet, so try each cell as their hub.
    for hub in [(row, column) for row in range(height) for column in range(width)]:
        copies = [(hub[0] + x * height, hub[1] + y * width) for x in span for y in span]
        via_hub = spread(tile, {cell: direct[cell] for cell in copies}, REACH)
        cycles = best_cycles(tile, hub)
        for index in far:
            (down, row), (right, column) = map(divmod, targets[index], (height, width))
            for (ax, ay, a), (bx, by, b) in zip(cycles, cycles[1:] + cycles[:1]):
                area = ax * by - ay * bx
                uses_a, uses_b = down * by - right * bx, ax * right - ay * down
                if min(uses_a, uses_b) < -2 * REACH * CYCLE_REACH:
                    continue
                for x in span:
                    for y in span:
                        p, q = uses_a - x * by + y * bx, uses_b - ax * y + ay * x
                        if p >= 0 and q >= 0 and p % area == 0 and q % area == 0:
                            rest = via_hub[row + x * height, column + y * width]
                            best[index] = min(best[index], rest + (p * a + q * b) // area)
    return best
