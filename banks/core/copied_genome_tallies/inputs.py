from random import Random

Input = tuple[str, list[list[int]], list[list[int]]]


def valid(seed: str, copies: list[list[int]], windows: list[list[int]]) -> bool:
    size = len(seed)
    for copy in copies:
        if len(copy) != 3:
            return False
        source, length, direction = copy
        if not (0 <= source < size and length >= 1 and direction in (1, -1)):
            return False
        if direction == -1 and length > source + 1:
            return False
        size += length
    return (
        1 <= len(seed) <= 1000
        and set(seed) <= set("ACGT")
        and len(copies) <= 300
        and size <= 10**15
        and len(windows) <= 300
        and all(len(row) == 2 and 0 <= row[0] <= row[1] <= size for row in windows)
    )


def small(rng: Random) -> Input:
    seed = "".join(rng.choices("ACGT", k=rng.randint(1, 6)))
    size = len(seed)
    copies = []
    for _ in range(rng.randint(0, 7)):
        source = rng.randrange(rng.choice([0, max(0, size - 4)]), size)
        direction = rng.choice([1, -1])
        length = rng.randint(1, 14 if direction == 1 else source + 1)
        copies.append([source, length, direction])
        size += length
    windows = [sorted(rng.randint(0, size) for _ in range(2)) for _ in range(rng.randint(1, 6))]
    return seed, copies, windows


def large(rng: Random) -> Input:
    # The genome grows geometrically, and each copy reads across the few copies just before it.
    seed = "".join(rng.choices("ACGT", k=rng.randint(200, 1000)))
    size = len(seed)
    flipped = rng.choice([0.1, 0.5])
    copies = []
    for _ in range(299):
        length = rng.randint(size // 14, size // 9)
        if rng.random() < flipped:
            copies.append([size - rng.randint(1, length // 2), length, -1])
        else:
            copies.append([size - rng.randint(length // 2, 3 * length), length, 1])
        size += length
    copies.append([size - rng.randint(2, 9), 10**12, 1])
    size += 10**12
    windows = [sorted(rng.randint(0, size) for _ in range(2)) for _ in range(299)]
    return seed, copies, [*windows, [0, size]]


def edge() -> list[Input]:
    return [
        ("A", [], []),
        ("T", [], [[0, 0], [0, 1], [1, 1]]),
        ("G", [[0, 1, -1], [1, 2, -1], [3, 4, -1], [0, 20, 1]], [[0, 28], [27, 28]]),
        ("AC", [[0, 10**15 - 2, 1]], [[1, 10**15]]),
    ]
