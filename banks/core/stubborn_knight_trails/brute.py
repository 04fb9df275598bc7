MOVES = [(-2, 1), (2, -1), (-1, 2), (1, -2), (-2, -1), (-1, -2), (2, 1), (1, 2)]


def stubborn_knight_trails(boards: list[list[int]]) -> list[int]:
    counts = []
    for width, height in boards:
        seen = set()
        options = [(0, 0)]
        while options:
            x, y = options[0]
            seen.add((x, y))
            options = [
                (x + dx, y + dy)
                for dx, dy in MOVES
                if 0 <= x + dx < width and 0 <= y + dy < height and (x + dx, y + dy) not in seen
            ]
        counts.append(len(seen))
    return counts
