DIRECTIONS = {"D": (1, 0), "L": (0, -1), "R": (0, 1), "U": (-1, 0)}


def sinking_tile_route(board: list[str], row: int, column: int) -> str:
    grid = [[0 if square == "." else int(square) for square in line] for line in board]

    def explore(r: int, c: int, score: int, route: str) -> tuple[int, int, str]:
        """Return the least (negated score, length, route) that continues this route."""
        best = (-score, len(route), route)
        number = grid[r][c]
        grid[r][c] = 0
        for letter, (down, right) in DIRECTIONS.items():
            if route.endswith(letter):
                continue
            y, x, passed = r + down, c + right, 0
            while 0 <= y < len(grid) and 0 <= x < len(grid[0]):
                passed += grid[y][x] > 0
                if passed == number:
                    best = min(best, explore(y, x, score + grid[y][x], route + letter))
                    break
                y, x = y + down, x + right
        grid[r][c] = number
        return best

    return explore(row, column, 0, "")[2]
