def sinking_tile_route(board: list[str], row: int, column: int) -> str:
    tiles = {
        (r, c): int(square)
        for r, line in enumerate(board)
        for c, square in enumerate(line)
        if square != "."
    }
    # List every route, shortest first and then alphabetically, with the tiles that it visits.
    routes = [("", [(row, column)])]
    for route, visited in routes:
        r, c = visited[-1]
        left = sorted(tile for tile in tiles if tile not in visited)
        lines = {
            "D": [tile for tile in left if tile[1] == c and tile[0] > r],
            "L": [tile for tile in left[::-1] if tile[0] == r and tile[1] < c],
            "R": [tile for tile in left if tile[0] == r and tile[1] > c],
            "U": [tile for tile in left[::-1] if tile[1] == c and tile[0] < r],
        }
        for letter, ahead in lines.items():
            if route[-1:] != letter and len(ahead) >= tiles[r, c]:
                routes.append((route + letter, [*visited, ahead[tiles[r, c] - 1]]))
    return max(routes, key=lambda item: sum(tiles[tile] for tile in item[1][1:]))[0]
