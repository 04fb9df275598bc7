from random import Random

Input = tuple[int, int, list[list[int]]]


def valid(supply: int, cap: int, bids: list[list[int]]) -> bool:
    return (
        0 <= supply <= 10**9
        and 1 <= cap <= 10**9
        and len(bids) <= 50_000
        and all(
            len(bid) == 4
            and 0 <= bid[0] <= 10**6
            and 0 <= bid[1] <= 10**6
            and 1 <= bid[3] <= bid[2] <= 100_000
            for bid in bids
        )
    )


def small(rng: Random) -> Input:
    top = rng.choice([4, 6, 12])
    prices = rng.randint(1, 3)
    strict = rng.choice([0.1, 0.6, 0.9])
    bids = []
    for _ in range(rng.randint(2, 9)):
        quantity = rng.randint(1, top)
        minimum = rng.randint((quantity + 1) // 2, quantity) if rng.random() < strict else 1
        bids.append([rng.randrange(4), rng.randrange(prices), quantity, minimum])
    return rng.randint(1, top * len(bids) // 2), rng.choice([top, top + 2, 99]), bids


def large(rng: Random) -> Input:
    """One crowded price, at which the larger half of the bids have high minimums."""
    bids = []
    for _ in range(50_000):
        quantity = rng.randint(100, 100_000)
        minimum = rng.randint(quantity * 2 // 3, quantity) if quantity > 30_000 else 1
        price = 500 if rng.random() < 0.95 else rng.randint(0, 1000)
        bids.append([rng.randrange(10**5), price, quantity, minimum])
    return rng.randint(2 * 10**8, 8 * 10**8), rng.choice([150_000, 10**9]), bids


def edge() -> list[Input]:
    return [
        (0, 1, []),
        (0, 5, [[0, 0, 3, 1]]),
        (4, 9, [[0, 1, 3, 1], [1, 1, 5, 1]]),
        (6, 9, [[0, 1, 3, 3], [1, 1, 3, 3], [2, 1, 3, 3]]),
        (3, 5, [[0, 2, 5, 4], [0, 2, 2, 1], [0, 1, 2, 1]]),
        (10**9, 10**9, [[10**6, 10**6, 100_000, 100_000]]),
    ]
