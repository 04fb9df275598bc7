def walled_grid_claims(
    width: int, height: int, walls: list[list[int]], bases: list[list[int]], reach: int
) -> list[int]:
    fronts = [{(x, y) for x, y, owner in bases if owner == team} for team in range(3)]
    taken: set[tuple[int, int]] = set()
    counts = [0, 0, 0, 0]
    for _ in range(reach + 1):
        if not any(fronts):
            break
        for cell in fronts[0] | fronts[1] | fronts[2]:
            teams = [team for team in range(3) if cell in fronts[team]]
            counts[teams[0] if len(teams) == 1 else 3] += 1
            taken.add(cell)
        fronts = [
            {
                (u, v)
                for x, y in front
                for u, v in ((x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1))
                if 0 <= u < width
                and 0 <= v < height
                and (u, v) not in taken
                and not any(a <= u <= c and b <= v <= d for a, b, c, d in walls)
            }
            for front in fronts
        ]
    return counts
