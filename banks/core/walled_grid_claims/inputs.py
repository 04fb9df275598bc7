from random import Random

Input = tuple[int, int, list[list[int]], list[list[int]], int]


def is_open(x: int, y: int, walls: list[list[int]]) -> bool:
    return not any(a <= x <= c and b <= y <= d for a, b, c, d in walls)


def valid(
    width: int, height: int, walls: list[list[int]], bases: list[list[int]], reach: int
) -> bool:
    return (
        1 <= width <= 9 * 10**7
        and 1 <= height <= 9 * 10**7
        and 0 <= reach <= 10**10
        and len(walls) <= 10
        and len(bases) <= 6
        and all(
            len(w) == 4 and 0 <= w[0] <= w[2] < width and 0 <= w[1] <= w[3] < height for w in walls
        )
        and all(
            len(base) == 3
            and 0 <= base[0] < width
            and 0 <= base[1] < height
            and 0 <= base[2] <= 2
            and is_open(base[0], base[1], walls)
            for base in bases
        )
    )


def random_map(rng: Random, width: int, height: int, wall_count: int, base_count: int) -> Input:
    walls = []
    for _ in range(wall_count):
        a, b = rng.randrange(width), rng.randrange(height)
        across, down = rng.sample([rng.choice([1, 2]), rng.choice([5, 50])], 2)
        c, d = a + rng.randint(0, width // across), b + rng.randint(0, height // down)
        walls.append([a, b, min(c, width - 1), min(d, height - 1)])
    bases: list[list[int]] = []
    for _ in range(20 * base_count):
        x, y = rng.randrange(width), rng.randrange(height)
        if bases and rng.random() < 0.4:
            # Bases on one diagonal tie over whole areas.
            other = rng.choice(bases)
            y = other[1] + rng.choice([-1, 1]) * (x - other[0])
        if len(bases) < base_count and 0 <= y < height and is_open(x, y, walls):
            bases.append([x, y, rng.randrange(3)])
    span = width + height
    reach = rng.choice([rng.randint(span // 8, span // 3), rng.randint(span // 8, span), 10**10])
    return width, height, walls, bases, reach


def small(rng: Random) -> Input:
    top = rng.choice([8, 26, 26])
    width, height = (rng.randint(1 if top == 8 else 10, top) for _ in range(2))
    return random_map(rng, width, height, rng.randint(0, 4), rng.randint(1, 5))


def large(rng: Random) -> Input:
    width, height = (rng.randint(8 * 10**7, 9 * 10**7) for _ in range(2))
    return random_map(rng, width, height, 10, 6)


def edge() -> list[Input]:
    return [
        (1, 1, [], [], 0),
        (1, 1, [[0, 0, 0, 0]], [], 5),
        (3, 3, [], [[1, 1, 0], [1, 1, 0], [0, 0, 2]], 0),
        (3, 3, [], [[1, 1, 0], [1, 1, 1]], 1),
        (2, 2, [[0, 1, 0, 1], [1, 0, 1, 0]], [[0, 0, 1]], 9),
    ]
