def game_smoke_map(fires: list[list[int]]) -> list[list[int]]:
    smoke = [list(row) for row in fires]
    for row in range(len(smoke)):
        for column in range(len(smoke[row])):
            above = smoke[row - 1][column] if row else 0
            left = smoke[row][column - 1] if column else 0
            smoke[row][column] += max(above // 2, left // 3)
    return smoke
