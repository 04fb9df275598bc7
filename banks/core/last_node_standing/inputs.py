from random import Random

Input = tuple[list[int], list[int]]


def valid(parents: list[int], values: list[int]) -> bool:
    return (
        1 <= len(values) <= 100_000
        and all(0 <= value <= 10**9 for value in values)
        and len(parents) == len(values) - 1
        and all(0 <= parent <= i for i, parent in enumerate(parents))
    )


def random_tree(rng: Random, count: int, top: int) -> Input:
    """Grow branches from a hub at the end of a stem; the hub often has an extreme value."""
    stem = rng.randint(0, count // rng.choice([2, 3, 20]))
    fan = rng.choice([2, 3, 4, 5, 2 + count // 100])
    stray = rng.choice([0, 0.3, 0.9])
    parents = []
    for node in range(1, count):
        if node <= stem:
            parents.append(node - 1)
        elif node <= stem + fan:
            parents.append(stem)
        else:
            parents.append(rng.randrange(node) if rng.random() < stray else node - fan)
    values = [rng.randint(0, top) for _ in range(count)]
    if rng.random() < 0.7:
        values[stem] = top if count % 2 else 0
    return parents, values


def small(rng: Random) -> Input:
    return random_tree(rng, max(rng.randint(2, 13), rng.randint(2, 13)), rng.choice([3, 99, 99]))


def large(rng: Random) -> Input:
    return random_tree(rng, 100_000 - rng.randint(0, 1), 10**9)


def edge() -> list[Input]:
    return [
        ([], [5]),
        ([0], [10**9, 0]),
        ([0, 0], [9, 1, 4]),
        ([0, 1, 2], [9, 1, 2, 9]),
        ([0] * 6, [9, 1, 2, 3, 4, 5, 6]),
        ([0] * 7, [0, 1, 2, 3, 4, 5, 6, 7]),
    ]
