from random import Random

Input = tuple[list[int], str]


def valid(values: list[int], passes: str) -> bool:
    return (
        1 <= len(values) <= 40_000
        and all(0 <= value <= 10**9 for value in values)
        and len(passes) <= 40_000
        and set(passes) <= set("RL")
    )


def random_passes(rng: Random, count: int) -> str:
    bias, run = rng.choice([0.2, 0.5, 0.8]), rng.choice([1, 1, 1 + count // 20])
    return "".join(("R" if rng.random() < bias else "L") * run for _ in range(count // run))


def small(rng: Random) -> Input:
    size, top = rng.randint(1, 30), rng.choice([2, 8, 99])
    return [rng.randint(0, top) for _ in range(size)], random_passes(rng, rng.randint(1, size))


def large(rng: Random) -> Input:
    top, slope = rng.choice([(10**9, 0), (3000, 0), (10**8, 20_000), (10**8, 2000)])
    values = [rng.randrange(top) + slope * (40_000 - i) for i in range(40_000)]
    return values, random_passes(rng, 40_000)


def edge() -> list[Input]:
    return [([0], "RL"), ([1, 0], ""), ([10**9] * 3, "LR"), ([5, 4, 3, 2, 1], "RRRRRL")]
