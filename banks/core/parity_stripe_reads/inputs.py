from random import Random

Input = tuple[int, int, int, int, int, int]


def valid(disks: int, chunk: int, first: int, stride: int, width: int, count: int) -> bool:
    return (
        2 <= disks <= 32
        and all(1 <= size <= 10**6 for size in (chunk, stride, width))
        and 0 <= first <= 10**9
        and 0 <= count <= 10**9
    )


def small(rng: Random) -> Input:
    chunk = rng.randint(1, 7)
    width = rng.randint(1, rng.choice([3, 20]))
    gap = rng.choice([chunk - 1, chunk, chunk + 1, rng.randint(-5, 5), rng.randint(0, 60)])
    count = rng.randint(0, rng.choice([4, 60]))
    return rng.randint(2, 6), chunk, rng.randint(0, 50), max(1, width + gap), width, count


def large(rng: Random) -> Input:
    chunk = rng.randint(300_000, 600_000)
    width = rng.randint(1, 300_000)
    stride = rng.randint(chunk + width, 10**6)
    count = rng.randint(9 * 10**8, 10**9)
    return rng.randint(27, 32), chunk, rng.randint(0, 10**9), stride, width, count


def edge() -> list[Input]:
    return [
        (2, 1, 0, 1, 1, 0),
        (3, 4, 2, 1, 9, 0),
        (2, 1, 0, 1, 1, 1),
        (32, 10**6, 10**9, 10**6, 1, 50),
        (32, 1, 10**9, 10**6, 10**6, 10**9),
        (5, 7, 3, 999_983, 500_000, 10**9),
    ]
