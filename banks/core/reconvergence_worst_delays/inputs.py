from itertools import combinations
from random import Random

Input = tuple[int, list[list[int]]]


def valid(routers: int, links: list[list[int]]) -> bool:
    return (
        1 <= routers <= 15_000
        and len(links) <= 30_000
        and all(
            len(link) == 4
            and 0 <= min(link[:2]) < max(link[:2]) < routers
            and 0 <= min(link[2:]) <= max(link[2:]) <= 10**6
            for link in links
        )
        and len({frozenset(link[:2]) for link in links}) == len(links)
    )


def small(rng: Random) -> Input:
    routers = rng.randint(2, 8)
    pairs = list(combinations(range(routers), 2))
    delays = rng.choice([[1, 1, 2, 3], [0, 1, 1, 2, 2, 7], [1, 1, 2, 9], [0, 1, 1, 1, 5]])
    links = []
    for pair in rng.sample(pairs, min(len(pairs), routers + rng.randint(-1, 5))):
        links.append([*rng.sample(pair, 2), rng.choice(delays), rng.choice(delays)])
    return routers, links


def large(rng: Random) -> Input:
    # A long ladder, in which the old and the new paths part and meet thousands of times.
    routers = 15_000
    names = [0, *rng.sample(range(1, routers), routers - 1)]
    top = rng.choice([3, 10**5])
    links = []
    for router in range(1, routers):
        rung = (router - 1) // 2
        for other in {max(0, 2 * rung - 1), 2 * rung}:
            delays = [rng.randint(3 * top, 4 * top) for _ in range(2)]
            links.append([names[router], names[other], *delays])
    for link in links[24_000:]:
        if rng.random() < 0.003:
            link[3] = 0
    for link in links[28_000:]:
        link[2:] = [rng.choice([1, 10**6]), rng.choice([1, 10**6])]
    rng.shuffle(links)
    return routers, links


def edge() -> list[Input]:
    return [
        (1, []),
        (2, []),
        (2, [[1, 0, 0, 0]]),
        (2, [[1, 0, 1, 10**6]]),
        (4, [[0, 1, 1, 0], [1, 2, 1, 1], [2, 0, 5, 5], [3, 1, 0, 1]]),
        (4, [[0, 1, 1, 9], [1, 2, 1, 1], [2, 0, 5, 5], [3, 1, 1, 0], [3, 0, 9, 9]]),
    ]
