from random import Random

Input = tuple[list[list[int]], int]


def valid(jobs: list[list[int]], limit: int) -> bool:
    return (
        len(jobs) <= 40_000
        and all(len(job) == 3 for job in jobs)
        and all(0 <= start < end <= 10**9 and 1 <= cores <= 8 for start, end, cores in jobs)
        and 0 <= limit <= 320_000
    )


def small(rng: Random) -> Input:
    last, most = rng.choice([4, 10, 25]), rng.choice([2, 4, 8, 8])
    jobs = [
        [*sorted(rng.sample(range(last), 2)), rng.randint(1, most)]
        for _ in range(rng.randint(1, 8))
    ]
    return jobs, rng.randint(0, sum(job[2] for job in jobs) * 2 // 3)


def large(rng: Random) -> Input:
    # Long jobs keep the server close to its limit while short ones come and go.
    jobs = [
        [rng.randrange(10**6), 10**9 - rng.randrange(10**6), rng.randint(1, 8)]
        for _ in range(20_000)
    ]
    limit = sum(job[2] for job in jobs) + rng.randint(-2, 3)
    for start in rng.choices(range(10**6, 10**9 - 10**6), k=20_000):
        jobs.append([start, start + rng.randint(1, 100_000), rng.randint(1, 8)])
    rng.shuffle(jobs)
    return jobs, limit


def edge() -> list[Input]:
    return [([], 0), ([[0, 1, 8]], 0), ([[10**9 - 2, 10**9, 8]], 320_000), ([[0, 3, 2]] * 3, 4)]
