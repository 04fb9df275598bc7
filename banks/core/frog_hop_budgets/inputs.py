from random import Random

Input = tuple[list[list[int]]]


def valid(budgets: list[list[int]]) -> bool:
    return len(budgets) <= 10_000 and all(
        len(budget) == 3 and all(0 <= hops <= 1000 for hops in budget) for budget in budgets
    )


def likely_budget(rng: Random, tops: list[int], noise: int) -> list[int]:
    """A budget near a mix of the three patterns that can be repeated for ever."""
    x, y, z = (rng.randint(0, rng.choice(tops)) for _ in range(3))
    budget = [x + 4 * y + 2 * z, x + 3 * z, x + 3 * y]
    return [min(1000, max(0, hops + rng.randint(-noise, noise))) for hops in budget]


def small(rng: Random) -> Input:
    budgets = [likely_budget(rng, [0, 1, 2], 1) for _ in range(rng.randint(1, 6))]
    return ([budget for budget in budgets if sum(budget) <= 19],)


def large(rng: Random) -> Input:
    budgets = [likely_budget(rng, [0, 3, 160, 160], 2) for _ in range(9000)]
    budgets += [[rng.randint(0, 1000) for _ in range(3)] for _ in range(1000)]
    return (budgets,)


def edge() -> list[Input]:
    return [
        ([],),
        ([[a, b, c] for a in range(7) for b in range(7) for c in range(5)],),
        ([[1000, 1000, 1000], [1000, 0, 750], [1000, 0, 0], [0, 1000, 0], [667, 999, 0]],),
    ]
