from heapq import heappop, heappush


def tiled_floor_tolls(tile: list[list[int]], targets: list[list[int]]) -> list[int]:
    costs: dict[tuple[int, int], int] = {}
    heap = [(0, 0, 0)]
    for row, column in targets:
        while (row, column) not in costs:
            cost, r, c = heappop(heap)
            if (r, c) not in costs:
                costs[r, c] = cost
                for x, y in ((r + 1, c), (r - 1, c), (r, c + 1), (r, c - 1)):
                    if (x, y) not in costs:
                        heappush(heap, (cost + tile[x % len(tile)][y % len(tile[0])], x, y))
    return [costs[row, column] for row, column in targets]
