from collections import deque

State = tuple[int, int, tuple[tuple[int, int, int], ...]]


def taut_tether_lengths(floor: list[str], moves: str) -> list[int]:
    # Draw a ray upwards from each pillar. Two cables with the same ends slide into each other
    # just when they cross the same rays in the same order, leaving out crossings undone at once.
    cells = {(r, c): mark for r, line in enumerate(floor) for c, mark in enumerate(line)}

    def advance(state: State, move: str) -> State:
        row, column, crossed = state
        if move in "UD":
            return row + (1 if move == "D" else -1), column, crossed
        way = 1 if move == "R" else -1
        left = min(column, column + way)
        for below in range(row + 1, len(floor))[::way]:
            if cells.get((below, left)) == "#":
                if crossed and crossed[-1] == (below, left, -way):
                    crossed = crossed[:-1]
                else:
                    crossed += ((below, left, way),)
        return row, column + way, crossed

    robot: State = next((r, c, ()) for (r, c), mark in cells.items() if mark == "S")
    distance = {robot: 0}
    queue = deque([robot])
    lengths = []
    for letter in moves:
        robot = advance(robot, letter)
        while robot not in distance:
            state = queue.popleft()
            for move in "UDLR":
                following = advance(state, move)
                if cells.get(following[:2], "#") != "#" and following not in distance:
                    distance[following] = distance[state] + 1
                    queue.append(following)
        lengths.append(distance[robot])
    return lengths
