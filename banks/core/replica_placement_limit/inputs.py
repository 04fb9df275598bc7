from random import Random

Input = tuple[list[list[int]]]


def valid(domains: list[list[int]]) -> bool:
    return (
        1 <= len(domains) <= 8000
        and all(
            len(row) == 4
            and (0 <= row[0] < index if index else row[0] == -1)
            and 0 <= row[1] <= row[2] <= 1000
            and 0 <= row[3] <= 10**12
            for index, row in enumerate(domains)
        )
        and domains[0][1] >= 1
    )


def planted(rng: Random, parents: list[int], copies: int, scale: int) -> Input:
    """Draw bounds around one placement, so that an object can nearly always be stored."""
    inner = set(parents)
    disks = [index for index in range(len(parents)) if index not in inner]
    inside = [0] * len(parents)
    for disk in rng.choices(disks, k=copies):
        inside[disk] += 1
    for index in range(len(parents) - 1, 0, -1):
        inside[parents[index]] += inside[index]
    domains = []
    for index, (parent, count) in enumerate(zip(parents, inside)):
        least = rng.choice([0, 0, 0, count // 2, count]) if index else count
        most = count + rng.choice([0, 1, 1])
        quota = rng.randint(count * scale // 2, (count + 1) * scale)
        if index in inner and (index == 0 or rng.random() < 0.5):
            quota = 20 * scale * max(1, count // 10)
        domains.append([parent, least, most, min(quota, 10**12)])
    return (domains,)


def small(rng: Random) -> Input:
    parents = [-1] + [
        rng.randint(0, index) // rng.randint(1, 2) for index in range(rng.randint(1, 6))
    ]
    (domains,) = planted(rng, parents, rng.randint(1, 4), rng.randint(2, 5))
    if rng.random() < 0.3:
        domain = rng.choice(domains)
        domain[1] = domain[2] = rng.randint(1, 2)
    return (domains,)


def large(rng: Random) -> Input:
    reach = rng.choice([3, 100, 8000])
    parents = [-1] + [rng.randint(max(0, index - reach), index) for index in range(7999)]
    return planted(rng, parents, rng.randint(300, 900), rng.randint(10**8, 10**9))


def edge() -> list[Input]:
    return [
        ([[-1, 1, 1, 0]],),
        ([[-1, 2, 5, 7]],),
        ([[-1, 1, 1000, 10**12]],),
        ([[-1, 1, 3, 9], [0, 0, 0, 9]],),
        ([[-1, 1, 9, 7], [0, 0, 9, 9], [1, 1, 1, 9], [1, 2, 2, 9]],),
        ([[-1, 1, 9, 30], [0, 0, 1, 9], [1, 1, 1, 9], [1, 1, 1, 9], [0, 0, 3, 9]],),
    ]
