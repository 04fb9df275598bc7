from random import Random

Input = tuple[int, list[list[int]]]


def valid(cores: int, jobs: list[list[int]]) -> bool:
    return (
        1 <= cores <= 8
        and len(jobs) <= 30_000
        and all(
            len(job) == 3 and 0 <= job[0] <= 10**9 and 1 <= job[1] <= cores and 1 <= job[2] <= 10**9
            for job in jobs
        )
    )


def small(rng: Random) -> Input:
    if rng.random() < 0.5:
        # Narrow jobs compete for the few cores that a blocked job leaves spare.
        jobs = [[0, rng.randint(1, 2), rng.randint(2, 3)] for _ in range(rng.randint(2, 3))]
        jobs.append([0, rng.randint(5, 7), rng.randint(1, 3)])
        for _ in range(rng.randint(2, 8)):
            jobs.append([rng.randint(0, 1), rng.choice([1, 1, 2, 3]), rng.choice([1, 2, 3, 9])])
        return 8, jobs
    cores = rng.choice([1, 2, 3, 4, 5, 6, 6, 7, 8, 8])
    latest = rng.choice([0, 3, 10])
    return cores, [
        [
            rng.randint(0, latest),
            rng.randint(1, rng.choice([min(2, cores), cores])),
            rng.choice([1, 2, 2, 3, 4, 4, 9]),
        ]
        for _ in range(rng.randint(0, 14))
    ]


def large(rng: Random) -> Input:
    if rng.random() < 0.25:
        return 8, [
            [rng.randint(0, 10**8), rng.randint(1, 8), rng.randint(1, 10**6)] for _ in range(20_000)
        ]
    # A wide job is blocked behind a long one, and many narrow jobs are too long to pass it.
    jobs = [[0, 5, 5 * 10**8], [0, 8, 10]]
    jobs += [[1, rng.choice([1, 1, 1, 2]), rng.randint(6 * 10**8, 10**9)] for _ in range(15_000)]
    jobs += [[rng.randint(2, 10**8), rng.randint(1, 2), rng.randint(1, 999)] for _ in range(14_998)]
    return 8, jobs


def edge() -> list[Input]:
    return [
        (1, []),
        (8, [[10**9, 8, 10**9]] * 4),
        (5, [[0, 2, 4], [0, 2, 4], [0, 3, 1], [0, 1, 9]]),
        (5, [[0, 3, 4], [0, 4, 1], [0, 1, 4], [0, 1, 9]]),
    ]
