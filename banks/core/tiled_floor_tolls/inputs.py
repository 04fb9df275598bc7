from random import Random

Input = tuple[list[list[int]], list[list[int]]]


def valid(tile: list[list[int]], targets: list[list[int]]) -> bool:
    return (
        1 <= len(tile) <= 4
        and 1 <= len(tile[0]) <= 4
        and all(len(row) == len(tile[0]) and all(1 <= toll <= 99 for toll in row) for row in tile)
        and len(targets) <= 10
        and all(len(cell) == 2 and max(map(abs, cell)) <= 10**12 for cell in targets)
    )


def random_tile(rng: Random, height: int, width: int) -> list[list[int]]:
    """Often with a cheap staircase, or with cheap lanes that nearly tie."""
    tile = [[rng.randint(1, 99) for _ in range(width)] for _ in range(height)]
    shape, slope = rng.randrange(4), rng.choice([1, -1])
    for row in range(height):
        for column in range(width):
            if shape == 0 and (column - slope * row) % width < 2:
                tile[row][column] = rng.randint(1, 9)
            elif shape == 1:
                tile[row][column] = rng.randint(80, 99) if row % 2 else rng.randint(1, 3)
            elif shape == 2 and rng.random() < 0.5:
                tile[row][column] = rng.randint(1, 20)
    return tile


def small(rng: Random) -> Input:
    tile = random_tile(rng, rng.randint(1, 4), rng.randint(1, 4))
    reach = rng.choice([3, 7, 12])
    return tile, [[rng.randint(-reach, reach) for _ in range(2)] for _ in range(rng.randint(1, 4))]


def far_targets(rng: Random) -> list[list[int]]:
    targets = []
    for _ in range(10):
        far = rng.randint(1, rng.choice([200, 3000, 10**11, 10**11])) * rng.choice([1, -1])
        other = rng.choice([0, far, -far, rng.randint(-abs(far), abs(far))]) + rng.randint(-30, 30)
        targets.append(rng.sample([far, other], 2))
    return targets


def large(rng: Random) -> Input:
    return random_tile(rng, rng.choice([3, 4, 4]), rng.choice([3, 4, 4])), far_targets(rng)


def edge() -> list[Input]:
    lanes = [[2, 1, 1, 1], [99] * 4, [1] * 4, [99] * 4]
    stairs = [[1, 2, 99, 99], [99, 1, 1, 99], [99, 99, 3, 1], [1, 99, 99, 1]]
    rng = Random(0)
    return [
        ([[1]], []),
        ([[99]], [[0, 0], [10**12, -(10**12)]]),
        (lanes, [[0, 600], [0, 900], [0, 10**12], [4, -(10**12)], [10**12, 10**12]]),
        (stairs, far_targets(rng)),
        *((random_tile(rng, 4, 4), far_targets(rng)) for _ in range(8)),
    ]
