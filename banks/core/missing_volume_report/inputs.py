from random import Random

Input = tuple[list[int], list[int]]


def valid(parents: list[int], found: list[int]) -> bool:
    return (
        len(parents) <= 300
        and all(-1 <= parent < i for i, parent in enumerate(parents))
        and len(set(found)) == len(found)
        and all(0 <= entry < len(parents) and entry not in parents for entry in found)
    )


def random_catalogue(rng: Random, count: int, reach: int) -> Input:
    parents = [rng.randint(max(-1, i - reach), i - 1) for i in range(count)]
    volumes = [i for i in range(count) if i not in parents]
    return parents, rng.sample(volumes, rng.randint(0, (len(volumes) + 1) // 2))


def small(rng: Random) -> Input:
    return random_catalogue(rng, rng.randint(1, 14), rng.choice([4, 14, 14]))


def large(rng: Random) -> Input:
    return random_catalogue(rng, 300, rng.choice([5, 300]))


def edge() -> list[Input]:
    chain = list(range(-1, 299))
    return [
        ([], []),
        ([-1], []),
        ([-1], [0]),
        (chain, []),
        (chain, [299]),
        ([-1, 0, 1, 2, -1, 4, 4], []),
    ]
