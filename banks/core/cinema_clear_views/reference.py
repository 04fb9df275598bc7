def cinema_clear_views(rows: list[str]) -> list[int]:
    counts = []
    for row, seats in enumerate(rows):
        clear = 0
        for column in range(len(seats)):
            if all(line[column] == "." for line in rows[max(0, row - 2) : row + 1]):
                clear += 1
        counts.append(clear)
    return counts
