from random import Random

Input = tuple[list[int]]


def valid(times: list[int]) -> bool:
    return (
        len(times) <= 200
        and times == sorted(set(times))
        and all(0 <= time < 1440 for time in times)
    )


def random_times(rng: Random, count: int, start: int, gaps: list[int], longest: int) -> Input:
    times = [start]
    while len(times) < count:
        gap = rng.choice(gaps)
        for _ in range(rng.randint(1, longest)):
            times.append(times[-1] + gap)
    return ([time for time in times[:count] if time < 1440],)


def small(rng: Random) -> Input:
    return random_times(
        rng, rng.randint(2, 10), rng.choice([0, 3, 8, 70, 95, 980]), [1, 2, 5, 10, 100], 4
    )


def large(rng: Random) -> Input:
    return random_times(rng, 200, rng.randint(0, 20), [1, 2, 5, 10, 12], rng.choice([3, 6, 40]))


def edge() -> list[Input]:
    return [([],), ([0],), ([1439],), ([0, 100, 200],), ([1, 2, 3],), (list(range(0, 1400, 7)),)]
