def cinema_clear_views(rows: list[str]) -> list[int]:
    spoiled = {
        (row + behind, column)
        for row, seats in enumerate(rows)
        for column, seat in enumerate(seats)
        if seat == "x"
        for behind in range(3)
    }
    return [
        len(seats) - sum(place[0] == row for place in spoiled) for row, seats in enumerate(rows)
    ]
