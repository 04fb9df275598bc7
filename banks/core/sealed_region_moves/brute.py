def sealed_region_moves(height: int, width: int, moves: list[list[int]]) -> list[list[int]]:
    board: dict[tuple[int, int], int] = {}

    def open_sides(start: tuple[int, int]) -> int:
        region = [start]
        count = 0
        for r, c in region:
            for near in [(r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)]:
                if near not in board:
                    count += 0 <= near[0] < height and 0 <= near[1] < width
                elif board[near] == board[start] and near not in region:
                    region.append(near)
        return count

    results = []
    before = 0
    for row, column, terrain in moves:
        board[row, column] = terrain
        sealed = sum(open_sides(square) == 0 for square in board)
        results.append([open_sides((row, column)), sealed - before])
        before = sealed
    return results
