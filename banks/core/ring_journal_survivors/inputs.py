from random import Random

Input = tuple[list[int], list[int]]


def valid(sizes: list[int], capacities: list[int]) -> bool:
    return (
        len(sizes) <= 40_000
        and all(size >= 1 for size in sizes)
        and sum(sizes) <= 80_000
        and len(capacities) <= 40_000
        and all(1 <= capacity <= 100_000 for capacity in capacities)
    )


def small(rng: Random) -> Input:
    top = rng.choice([2, 6, 10])
    sizes = [rng.choice([1, rng.randint(1, top)]) for _ in range(rng.randint(0, 20))]
    return sizes, [rng.randint(1, 2 * top + 2) for _ in range(rng.randint(1, 8))]


def large(rng: Random) -> Input:
    # Many different capacities, and many repeats of the smallest ones.
    sizes = [rng.choice([1, 1, 1, 2, 3]) for _ in range(39_900)]
    longest = rng.choice([3, 150])
    for _ in range(100):
        sizes.insert(rng.randrange(len(sizes)), rng.randint(1, longest))
    capacities = rng.sample(range(1, 50_000), 25_000)
    capacities += [rng.randint(1, 6) for _ in range(15_000)]
    rng.shuffle(capacities)
    return sizes, capacities


def edge() -> list[Input]:
    return [
        ([], []),
        ([1], []),
        ([80_000], [1, 100_000]),
        ([9, 1, 8, 1, 7, 1, 6, 1, 5], [10, 11, 12]),
        ([7, 1, 1, 1, 6, 1, 1, 5, 1, 5], [10, 9]),
    ]
