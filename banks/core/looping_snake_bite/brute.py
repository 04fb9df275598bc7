from itertools import cycle


def looping_snake_bite(route: list[list[int]], lengths: list[int]) -> list[int]:
    lap = sum(steps for _, _, steps in route)

    def first_bite(length: int) -> int:
        x = y = tick = 0
        visited = {(0, 0): 0}
        legs = cycle(route)
        # Once the snake has its full length, every lap repeats the one before.
        while tick <= length + lap:
            dx, dy, steps = next(legs)
            for _ in range(steps):
                x, y, tick = x + dx, y + dy, tick + 1
                if (x, y) in visited and tick - visited[x, y] <= length:
                    return tick
                visited[x, y] = tick
        return -1

    return [first_bite(length) for length in lengths]
