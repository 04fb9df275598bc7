def sealed_region_moves(height: int, width: int, moves: list[list[int]]) -> list[list[int]]:
    # A union-find forest whose roots know their region's size and open sides.
    terrain_at = [-1] * (height * width)
    parent = list(range(height * width))
    size = [1] * (height * width)
    open_sides = [0] * (height * width)

    def find(square: int) -> int:
        while parent[square] != square:
            parent[square] = parent[parent[square]]
            square = parent[square]
        return square

    results = []
    for row, column, terrain in moves:
        own = row * width + column
        terrain_at[own] = terrain
        touched = set()
        for r, c in ((row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)):
            if 0 <= r < height and 0 <= c < width:
                if terrain_at[r * width + c] < 0:
                    open_sides[own] += 1
                else:
                    root = find(r * width + c)
                    open_sides[root] -= 1
                    touched.add(root)
        sealed = 0
        for root in touched:
            if terrain_at[root] == terrain:
                if size[root] > size[own]:
                    root, own = own, root
                parent[root] = own
                size[own] += size[root]
                open_sides[own] += open_sides[root]
            elif open_sides[root] == 0:
                sealed += size[root]
        if open_sides[own] == 0:
            sealed += size[own]
        results.append([open_sides[own], sealed])
    return results
