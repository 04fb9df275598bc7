from random import Random

Input = tuple[list[int]]


def valid(coins: list[int]) -> bool:
    return 3 <= len(coins) <= 13 and min(coins) >= 0 and sum(coins) <= 26


def deal(rng: Random, players: int, total: int) -> Input:
    coins = [0] * players
    lucky = rng.sample(range(players), rng.randint(1, players))
    for _ in range(total):
        coins[rng.choice(lucky)] += 1
    return (coins,)


def small(rng: Random) -> Input:
    players = rng.randint(3, 8)
    return deal(rng, players, rng.randint(2, 26 - 2 * players))


def large(rng: Random) -> Input:
    return deal(rng, 13, rng.randint(24, 26))


def edge() -> list[Input]:
    return [([0, 0, 0],), ([1] * 13,), ([26, 0, 0],), ([2] * 13,), ([26] + [0] * 12,), ([2, 1, 1],)]
