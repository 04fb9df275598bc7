from random import Random

Input = tuple[list[int], list[int], int]


def valid(widths: list[int], minimums: list[int], page: int) -> bool:
    return (
        1 <= len(widths) == len(minimums) <= 30
        and all(1 <= least <= width <= 200 for least, width in zip(minimums, widths))
        and 1 <= page <= 10_000
    )


def random_table(rng: Random, count: int, top: int) -> Input:
    widths = [rng.randint(1, top) for _ in range(count)]
    minimums = [rng.choice([1, rng.randint(1, width)]) for width in widths]
    page = rng.randint(sum(minimums) - 1, sum(widths) + 1) + 3 * (count - 1)
    return widths, minimums, max(1, page)


def small(rng: Random) -> Input:
    return random_table(rng, rng.randint(1, 6), 8)


def large(rng: Random) -> Input:
    return random_table(rng, 30, 200)


def edge() -> list[Input]:
    return [
        ([1], [1], 1),
        ([200], [1], 1),
        ([1, 1], [1, 1], 1),
        ([5, 5], [1, 1], 12),
        ([3], [2], 10_000),
    ]
