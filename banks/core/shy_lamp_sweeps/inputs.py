from random import Random

Input = tuple[str, list[int], int]


def valid(lamps: str, order: list[int], sweeps: int) -> bool:
    return (
        2 <= len(lamps) <= 200_000
        and set(lamps) <= set("01")
        and "11" not in lamps
        and sorted(order) == list(range(len(lamps)))
        and 0 <= sweeps <= 10**15
    )


def random_row(rng: Random, size: int, sweeps: int) -> Input:
    pieces = rng.choices(["0", "01"], [rng.choice([1, 3, 9]), 3], k=size + 1)
    lamps = "".join(pieces)[1 : size + 1]
    order = list(range(size))
    low, high = rng.choice([(0, size), (0, size), (0, size // 2), (size // 3, size)])
    order[low:high] = rng.sample(order[low:high], high - low)
    return lamps, order[:: rng.choice([1, -1])], sweeps


def small(rng: Random) -> Input:
    return random_row(rng, rng.randint(2, 24), rng.randint(0, rng.choice([5, 150])))


def large(rng: Random) -> Input:
    return random_row(rng, 200_000, rng.randint(10**14, 10**15))


def edge() -> list[Input]:
    return [
        ("00", [0, 1], 0),
        ("01", [1, 0], 7),
        ("101", [1, 0, 2], 1),
        ("0" * 9, list(range(9)), 40),
        ("10010", [4, 3, 2, 1, 0], 10**15),
    ]
