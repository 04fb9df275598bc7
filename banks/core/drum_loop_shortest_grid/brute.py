def drum_loop_shortest_grid(length: int, hits: list[int]) -> str:
    if not hits:
        return "."
    ticks = "".join("x" if tick in hits else "." for tick in range(length))
    while ticks[0] != "x":
        ticks = ticks[1:] + ticks[0]
    rows = [ticks[::cell] for cell in range(1, length + 1) if length % cell == 0]
    return min((row for row in rows if row.count("x") == ticks.count("x")), key=len)
