def asteroid_final_pieces(size: int, limit: int) -> list[int]:
    row = [size]
    while max(row) > limit:
        i = row.index(max(row))
        rest = row[i] - 1
        row[i : i + 1] = [rest // 3, rest - rest // 3]
    return [rock for rock in row if rock > 0]
