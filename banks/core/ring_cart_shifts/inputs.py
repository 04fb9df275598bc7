from random import Random

Input = tuple[int, list[int], list[list[int]]]


def valid(cells: int, crates: list[int], shifts: list[list[int]]) -> bool:
    return (
        1 <= cells <= 10**9
        and len(crates) <= 2000
        and 2 * len(crates) < cells
        and all(a < b for a, b in zip([-1, *crates], [*crates, cells]))
        and len(shifts) <= 20
        and all(len(s) == 2 and 1 <= s[0] <= 2000 and 0 <= s[1] <= 10**12 for s in shifts)
    )


def small(rng: Random) -> Input:
    cells = rng.randint(3, 32)
    count = max(rng.randint(0, (cells - 1) // 2) for _ in range(3))
    shifts = [[rng.randint(1, 6), rng.randint(0, 25)] for _ in range(rng.randint(1, 3))]
    return cells, sorted(rng.sample(range(cells), count)), shifts


def large(rng: Random) -> Input:
    cells = rng.choice([4001, rng.randint(4002, 6000), rng.randint(10**4, 10**5), 10**9])
    longest = rng.choice([3, 30, 90])
    crates: set[int] = set()
    cell = 0
    while len(crates) < 1900:
        cell += rng.randrange(cells if rng.random() < 0.2 else 2 * longest)
        crates.update((cell + i) % cells for i in range(rng.randint(1, longest)))
    shifts = [
        [rng.randint(1, rng.choice([9, 99, 2000])), rng.randint(0, 10**12)] for _ in range(20)
    ]
    return cells, sorted(crates), shifts


def edge() -> list[Input]:
    return [
        (1, [], [[1, 3]]),
        (3, [2], []),
        (5, [0, 4], [[2000, 1]]),
        (7, [0, 2, 6], [[2, 0], [1, 8]]),
        (10**9, list(range(300)), [[2000, 10**12 - 1]]),
    ]
