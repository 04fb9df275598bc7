from random import Random

Input = tuple[list[list[list[int]]]]


def valid(games: list[list[list[int]]]) -> bool:
    return len(games) <= 2000 and all(
        1 <= len(game) <= 10
        and all(
            len(pair) == 2 and 1 <= pair[0] <= 10**9 and 1 <= pair[1] <= 10**12 for pair in game
        )
        and all(a[0] < b[0] for a, b in zip(game, game[1:]))
        for game in games
    )


def random_game(rng: Random, most: int, top: int) -> list[list[int]]:
    """Choose the ties on each side of the middle pile first, then the piles around them."""
    left = rng.randint(0, rng.choice([most, most, min(most, 9)]))
    near = rng.choice([0, left // 3, left // 3, rng.randint(0, left), left])
    right = max(0, near + rng.randint(-2, 2))
    half = max(left, right + 1) + rng.choice([0, 0, 1, rng.randint(0, most // 2)])
    size = rng.choice([1, 2, rng.randint(2, top), rng.randint(2, top)])
    below, above = half - left, half - right - rng.randint(0, 1)
    counts = {size: left + 1 + right}
    for total, low, high in ((below, 1, max(1, size - 1)), (above, size + 1, top + 1)):
        part = rng.randint(0, total)
        for count in (part, total - part):
            other = rng.randint(low, high)
            counts[other] = counts.get(other, 0) + count
    return [[size, count] for size, count in sorted(counts.items()) if count]


def small(rng: Random) -> Input:
    return ([random_game(rng, rng.choice([3, 8, 12]), 4) for _ in range(rng.randint(1, 6))],)


def large(rng: Random) -> Input:
    return ([random_game(rng, 10 ** rng.choice([2, 5, 11, 11]), 10**9 - 1) for _ in range(2000)],)


def edge() -> list[Input]:
    return [
        ([],),
        ([[[size, count]] for size in (1, 2, 3) for count in range(1, 14)],),
        ([[[1, 10**12]], [[10**9, 10**12]], [[10**9, 1]], [[1, 10**12], [2, 1]]],),
    ]
