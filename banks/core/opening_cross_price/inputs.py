from random import Random

Rows = list[list[int]]
Input = tuple[Rows, Rows, Rows, int]
TOP = 10**9


def valid(buys: Rows, sells: Rows, bands: Rows, previous: int) -> bool:
    return (
        max(len(buys), len(sells)) <= 15_000
        and all(
            len(order) == 3 and 1 <= order[0] <= order[1] <= TOP and 1 <= order[2] <= 10**6
            for order in buys + sells
        )
        and 1 <= len(bands) <= 1000
        and all(len(band) == 2 and band[0] <= TOP and 1 <= band[1] <= 10**6 for band in bands)
        and bands[0][0] == 1
        and all(band[0] < later[0] for band, later in zip(bands, bands[1:]))
        and 1 <= previous <= TOP
    )


def order(rng: Random, top: int, most: int) -> list[int]:
    return [*sorted(rng.randint(1, top) for _ in range(2)), rng.randint(1, most)]


def small(rng: Random) -> Input:
    top = rng.choice([6, 15, 40])
    most = rng.choice([1, 1, 3])
    buys = [order(rng, top, most) for _ in range(rng.randint(1, 4))]
    sells = [order(rng, top, most) for _ in range(rng.randint(1, 4))]
    if rng.random() < 0.4:
        # A balanced pair, and orders for a single price that tip it either way.
        buys, sells = [[1, top, 2]], [[1, top, 2]]
        for side in (buys, sells):
            for price in rng.sample(range(1, top + 1), rng.randint(0, 3)):
                side.append([price, price, 2])
                if rng.random() < 0.8:
                    (sells if side is buys else buys).append([price, price, 1])
    starts = [1, *sorted(rng.sample(range(2, top + 1), rng.randint(0, 3)))]
    bands = [[start, rng.choice([1, 1, 2, 2, 3, 5])] for start in starts]
    return buys, sells, bands, rng.randint(1, top + 2)


def large(rng: Random) -> Input:
    starts = [1, *sorted(rng.sample(range(2, TOP), 999))]
    bands = [[start, rng.choice([1, 2, 7, 50])] for start in starts]
    most = rng.choice([1, 1, 10**6])
    buys = [order(rng, TOP, most) for _ in range(15_000)]
    if most > 1:
        sells = [[min(low + rng.randint(0, 9), high), high, size] for low, high, size in buys]
    else:
        sells = [order(rng, TOP, most) for _ in range(15_000)]
        if rng.random() < 0.5:
            buys = [[1, high, size] for _, high, size in buys]
            sells = [[low, TOP, size] for low, _, size in sells]
    return buys, sells, bands, rng.randint(1, TOP)


def edge() -> list[Input]:
    return [
        ([], [], [[1, 1]], 1),
        ([[1, 5, 1]], [], [[1, 1]], 3),
        ([[4, 4, 2]], [[4, 4, 9]], [[1, 2]], 1),
        ([[1, 30, 1]], [[1, 30, 1]], [[1, 7], [8, 100], [20, 3]], 14),
        ([[1, TOP, 10**6]], [[1, TOP, 10**6]], [[1, 2]], 777_777_777),
    ]
