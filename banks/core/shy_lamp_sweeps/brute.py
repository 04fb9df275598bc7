def shy_lamp_sweeps(lamps: str, order: list[int], sweeps: int) -> str:
    row = list(lamps)
    for _ in range(sweeps):
        for lamp in order:
            row[lamp] = "0" if "1" in row[max(0, lamp - 1) : lamp + 2] else "1"
    return "".join(row)
