from random import Random

Input = tuple[list[int], list[int], int, int, int]


def valid(times: list[int], hosts: list[int], repeats: int, quorum: int, width: int) -> bool:
    return (
        len(times) == len(hosts) <= 100_000
        and times == sorted(times)
        and all(0 <= value <= 10**9 for value in [*times, *hosts, width])
        and 1 <= repeats <= 100_000
        and 1 <= quorum <= 100_000
    )


def small(rng: Random) -> Input:
    count, last, fleet = rng.randint(1, 18), rng.choice([3, 8, 20]), rng.randint(1, 4)
    times = sorted(rng.randint(0, last) for _ in range(count))
    hosts = [rng.randrange(fleet) for _ in times]
    return times, hosts, rng.choice([1, 1, 2, 2, 3]), rng.randint(1, fleet), rng.randint(0, last)


def large(rng: Random) -> Input:
    times = sorted(rng.choices(range(10**9), k=100_000))
    fleet = rng.sample(range(10**9), 15_000)
    width = rng.choice([6 * 10**8, 10**9])
    return times, rng.choices(fleet, k=100_000), rng.randint(2, 3), rng.randint(3000, 6000), width


def edge() -> list[Input]:
    return [
        ([0], [0], 1, 1, 0),
        ([4, 4, 4], [1, 1, 1], 1, 2, 9),
        ([0, 10**9], [10**9, 10**9], 2, 1, 10**9),
        ([1, 2], [1, 2], 100_000, 100_000, 5),
        (list(range(70_000)), [0] * 70_000, 1, 1, 10**9),
    ]
