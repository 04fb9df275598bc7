from collections import deque

STEPS = [(-1, 0), (0, 1), (1, 0), (0, -1)]


def forklift_rack_times(floor: list[str], reverse_limit: int) -> list[int]:
    squares = {(r, c): kind for r, line in enumerate(floor) for c, kind in enumerate(line)}
    times = {square: -1 for square, kind in squares.items() if kind == "R"}
    drivable = {square for square, kind in squares.items() if kind in ".oS"}
    r, c = next(square for square, kind in squares.items() if kind == "S")
    # Breadth-first search. A later visit matters only if it has used fewer reverses.
    fewest_reverses = {(r, c, 0): 0}
    queue = deque([(r, c, 0, 0, 0)])
    while queue:
        r, c, facing, reverses, seconds = queue.popleft()
        down, right = STEPS[facing]
        ahead, behind = (r + down, c + right), (r - down, c - right)
        if times.get(ahead) == -1:
            times[ahead] = seconds
        options = []
        if ahead in drivable:
            options.append(((*ahead, facing), 0))
        if behind in drivable:
            options.append(((*behind, facing), reverses + 1))
        if floor[r][c] != ".":
            options.append(((r, c, (facing - 1) % 4), reverses))
        for pose, used in options:
            if used < fewest_reverses.get(pose, reverse_limit + 1):
                fewest_reverses[pose] = used
                queue.append((*pose, used, seconds + 1))
    return list(times.values())
