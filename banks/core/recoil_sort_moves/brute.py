def recoil_sort_moves(items: list[int]) -> int:
    row = list(items)
    moves = 0
    while row != sorted(row):
        i = next(i for i in range(len(row) - 1) if row[i] > row[i + 1])
        row[i], row[i + 1] = row[i + 1], row[i]
        row[: i + 1] = row[: i + 1][::-1]
        moves += 1
    return moves % 1_000_000_007
