def game_smoke_map(fires: list[list[int]]) -> list[list[int]]:
    def smoke(row: int, column: int) -> int:
        if row < 0 or column < 0:
            return 0
        return fires[row][column] + max(smoke(row - 1, column) // 2, smoke(row, column - 1) // 3)

    return [[smoke(row, column) for column in range(len(fires[0]))] for row in range(len(fires))]
