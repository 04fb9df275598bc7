from random import Random

Input = tuple[list[int], list[list[int]]]


def valid(sizes: list[int], queries: list[list[int]]) -> bool:
    return (
        1 <= len(sizes) <= 20_000
        and all(1 <= size <= 10**7 for size in sizes)
        and len(queries) <= 30_000
        and all(len(q) == 2 and 0 <= q[0] <= q[1] < len(sizes) for q in queries)
    )


def small(rng: Random) -> Input:
    count, bits = rng.randint(1, 30), rng.choice([1, 3, 7])
    sizes = [rng.randint(1, 2 ** rng.randint(0, bits)) for _ in range(count)]
    if rng.random() < 0.5:
        cut = rng.randint(0, count)
        sizes[:cut] = sorted(sizes[:cut], reverse=True)
    return sizes, [sorted(rng.randrange(count) for _ in range(2)) for _ in range(10)]


def large(rng: Random) -> Input:
    # Long falling stretches give deep stacks, which a later file may bring down.
    shape = rng.choice([0, 1, 1, 2, 2])
    sizes = sorted(rng.sample(range(10**6, 10**7), 20_000), reverse=True)
    if shape == 0:
        sizes = [rng.randint(1, 2 ** rng.randint(0, 23)) for _ in sizes]
    elif shape == 2:
        for i in range(1, len(sizes), 3):
            sizes[i], sizes[i + 1] = rng.randint(1, 20), rng.randint(20, 40)
            if i + 4 >= len(sizes):
                break
        for i in range(0, len(sizes), 3):
            sizes[i] = 10**7 - 100 * i
    sizes[-rng.randint(1, 300)] = 10**7
    return sizes, [[rng.randrange(4000), 19_999 - rng.randrange(4000)] for _ in range(30_000)]


def edge() -> list[Input]:
    return [
        ([1], []),
        ([10**7, 10**7], [[0, 1], [1, 1]]),
        ([16, 8, 4, 2, 1, 1], [[0, 4], [0, 5], [3, 5]]),
        ([9, 8, 7, 6, 6], [[0, 3], [0, 4]]),
    ]
