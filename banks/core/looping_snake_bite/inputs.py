from random import Random

Input = tuple[list[list[int]], list[int]]
WAYS = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]


def valid(route: list[list[int]], lengths: list[int]) -> bool:
    return (
        1 <= len(route) <= 30
        and all(len(g) == 3 and (g[0], g[1]) in WAYS and 1 <= g[2] <= 10**7 for g in route)
        and len(lengths) <= 8
        and all(1 <= length <= 10**15 for length in lengths)
    )


def leg(dx: int, dy: int) -> list[list[int]]:
    """At most two legs that cover the offset."""
    sx, sy = (dx > 0) - (dx < 0), (dy > 0) - (dy < 0)
    straight = [sx, 0] if abs(dx) > abs(dy) else [0, sy]
    both = [[sx, sy, min(abs(dx), abs(dy))], [*straight, abs(abs(dx) - abs(dy))]]
    return [part for part in both if part[2]]


def record_ages(route: list[list[int]]) -> list[int]:
    """The ages of revisited cells that are lower than all before: there the answer changes."""
    visited = {(0, 0): 0}
    x = y = tick = 0
    ages = [400]
    for dx, dy, steps in route * 8:
        for _ in range(steps):
            x, y, tick = x + dx, y + dy, tick + 1
            if (x, y) in visited and tick - visited[x, y] < ages[-1]:
                ages.append(tick - visited[x, y])
            visited[x, y] = tick
    return ages


def small(rng: Random) -> Input:
    top = rng.choice([2, 5, 9])
    way = rng.randrange(8)
    route = []
    for _ in range(rng.randint(1, 7)):
        way = (way + rng.choice([1, 2, 3, 1, 2, 3, 1, 2, 3, 5, 6, 7, 0, 4])) % 8
        route.append([*WAYS[way], rng.randint(1, top)])
    if rng.random() < 0.6:
        x, y = (sum(part[axis] * part[2] for part in route) for axis in (0, 1))
        route += leg(rng.randint(-3, 3) - x, rng.randint(-3, 3) - y)
    if rng.random() < 0.3:
        route = lattice(rng, rng.randint(2, 3), 7, rng.choice([2, 4, 6]))
    near = [max(1, age - less) for age in record_ages(route) for less in (0, 1)]
    return route, near[-7:] + [rng.randint(1, 60)]


def lattice(rng: Random, pairs: int, size: int, drift: int) -> list[list[int]]:
    """Rising and falling diagonals on cells of opposite colours, which cross without a bite.

    An even drift keeps the colours, so bites come late, where a corner meets a far lap.
    """
    while True:
        route = []
        for slope in [1, -1] * pairs:
            sign = rng.choice([1, -1])
            route += [[sign, sign * slope, rng.randint(1, size)], [*rng.choice(WAYS[::2]), 1]]
        x, y = (sum(part[axis] * part[2] for part in route) for axis in (0, 1))
        x -= drift
        # Stretch the last two diagonals so that a lap ends at (drift, 0).
        for part, excess in ((route[-4], (x + y) // 2), (route[-2], (x - y) // 2)):
            signed = part[0] * part[2] - excess
            sign = 1 if signed > 0 else -1
            part[:] = [sign, sign * part[0] * part[1], abs(signed)]
        if valid(route, []):
            return route


def large(rng: Random) -> Input:
    drift = 2 * rng.randint(5, 12)
    route = lattice(rng, 7, 4 * 10**6, drift)
    lap = sum(part[2] for part in route)
    laps = [rng.randint(1, 10**7 // drift // share) for share in (300, 30, 10, 5, 3, 2, 1)]
    return route, [count * lap + rng.randrange(lap) for count in laps] + [10**15]


def edge() -> list[Input]:
    return [
        ([[1, 0, 1]], []),
        ([[1, 1, 3]], [1, 50]),
        ([[1, 0, 1], [-1, 0, 1]], [1, 2, 3]),
        ([[1, 1, 1], [0, -1, 1], [-1, 1, 1], [0, 1, 1]], [4, 99]),
        ([[1, 0, 10**7], [-1, 0, 10**7 - 1]], [1, 2, 10**15]),
    ]
