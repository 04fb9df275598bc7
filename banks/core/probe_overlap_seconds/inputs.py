from random import Random

Input = tuple[list[list[int]], int]


def valid(probes: list[list[int]], horizon: int) -> bool:
    return (
        len(probes) <= 5
        and all(len(probe) == 2 for probe in probes)
        and all(0 <= first <= 10**15 and 1 <= period <= 500 for first, period in probes)
        and 0 <= horizon <= 10**15
    )


def small(rng: Random) -> Input:
    latest = rng.choice([2, 10, 40])
    periods = rng.choice([[1, 2, 3], [2, 4, 6, 9, 12], [2, 3, 5, 7]])
    probes = [[rng.randint(0, latest), rng.choice(periods)] for _ in range(rng.randint(1, 5))]
    return probes, rng.randint(0, rng.choice([12, 60, 300]))


def large(rng: Random) -> Input:
    periods = rng.sample([443, 449, 457, 461, 463, 467, 479, 487, 491, 499], 5)
    if rng.random() < 0.4:
        periods[:2] = rng.sample([480, 492, 495, 498, 500], 2)
    probes = [[rng.randint(0, rng.choice([1000, 4 * 10**14])), period] for period in periods]
    return probes, rng.randint(9 * 10**14, 10**15)


def edge() -> list[Input]:
    return [
        ([], 0),
        ([[0, 1]], 0),
        ([[5, 1], [4, 500]], 5),
        ([[10**15, 500], [0, 1]], 20),
        ([[3, 2]] * 5, 10),
    ]
