def pitted_board_losses(pits: list[list[int]], columns: list[int]) -> list[int]:
    # A square is losing when no losing square lies before it in its row, column or diagonal.
    holes = {(x, y) for x, y in pits}
    losses: list[int] = []
    rows: set[int] = set()
    diagonals: set[int] = set()
    for x in range(max(columns, default=0) + 1):
        y = 0
        while y in rows or y - x in diagonals or (x, y) in holes:
            y += 1
        losses.append(y)
        rows.add(y)
        diagonals.add(y - x)
    return [losses[x] for x in columns]
