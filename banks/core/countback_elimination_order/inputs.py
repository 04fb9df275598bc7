from random import Random

Input = tuple[int, list[list[int]], list[int]]


def valid(candidates: int, ballots: list[list[int]], weights: list[int]) -> bool:
    return (
        1 <= candidates <= 40_000
        and len(ballots) == len(weights) <= 60_000
        and sum(map(len, ballots)) <= 150_000
        and all(len(set(ballot)) == len(ballot) for ballot in ballots)
        and all(0 <= candidate < candidates for ballot in ballots for candidate in ballot)
        and all(1 <= weight <= 10**6 for weight in weights)
    )


def staged(rng: Random, leaders: int, donors: int) -> Input:
    """Weak candidates fall one by one, and their ballots bring the leaders level."""
    names = rng.sample(range(leaders + donors), leaders + donors)
    ballots = []
    weights = []
    for leader in names[:leaders]:
        gifts = [rng.randint(1, 2) for _ in range(rng.randint(0, 3))]
        ballots += [[names[leaders + rng.randrange(donors)], leader] for _ in gifts] + [[leader]]
        weights += [*gifts, 50 - sum(gifts)]
    return len(names), ballots, weights


def small(rng: Random) -> Input:
    if rng.random() < 0.5:
        return staged(rng, rng.randint(2, 5), rng.randint(1, 4))
    candidates = rng.randint(1, 8)
    count = rng.randint(0, 20)
    ballots = [rng.sample(range(candidates), rng.randint(0, candidates)) for _ in range(count)]
    top = rng.choice([1, 2, 3])
    return candidates, ballots, [rng.randint(1, top) for _ in ballots]


def large(rng: Random) -> Input:
    kind = rng.randrange(3)
    if kind == 0:
        return staged(rng, 20_000, 20_000)
    if kind == 1:
        ballots = [[rng.randrange(20_000), rng.randrange(20_000, 40_000)] for _ in range(60_000)]
        return 40_000, ballots, [rng.randint(1, 2) for _ in ballots]
    # Two pairs of leaders rise in step through thousands of rounds.
    ballots = [[donor, donor % 2 * 2 + i] for donor in range(4, 29_000) for i in range(2)]
    return 40_000, [*ballots, [0], [1], [2], [3]], [1] * len(ballots) + [10**6] * 4


def edge() -> list[Input]:
    return [
        (1, [], []),
        (2, [[]], [10**6]),
        (3, [[0], [1], [2, 0], [2, 0], [2, 1]], [5, 6, 1, 1, 1]),
        (4, [[0], [1], [2, 0], [2, 1], [3, 0], [3, 1]], [10, 11, 1, 1, 2, 1]),
    ]
