STEPS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


def taut_tether_lengths(floor: list[str], moves: str) -> list[int]:
    """Track the horizontal runs of free cells that the cable must pass through.

    Going back to the run before cancels one. A shortest cable moves sideways only when forced to.
    """
    run_at: list[list[tuple[int, int, int]]] = []
    for row, line in enumerate(floor):
        runs: list[tuple[int, int, int]] = []
        for piece in line.split("#"):
            runs += [(row, len(runs), len(runs) + len(piece) - 1)] * (len(piece) + 1)
        run_at.append(runs)
    row = next(row for row, line in enumerate(floor) if "S" in line)
    column = floor[row].index("S")

    passed = [(run_at[row][column], column, 0)]  # run, column of entry, steps to get there
    lengths = []
    for move in moves:
        down, right = STEPS[move]
        row, column = row + down, column + right
        if down:
            run = run_at[row][column]
            if len(passed) > 1 and passed[-2][0] == run:
                passed.pop()
            else:
                _, entry, steps = passed[-1]
                crossing = min(max(entry, run[1]), run[2])
                passed.append((run, crossing, steps + abs(crossing - entry) + 1))
        _, entry, steps = passed[-1]
        lengths.append(steps + abs(column - entry))
    return lengths
