from random import Random

Input = tuple[list[list[int]], str, int]


def valid(runs: list[list[int]], pattern: str, swaps: int) -> bool:
    return (
        len(runs) <= 800
        and all(len(run) == 2 and 0 <= run[0] <= 10**6 and 1 <= run[1] <= 10**5 for run in runs)
        and 1 <= len(pattern) <= 20
        and set(pattern) <= set("LR")
        and 0 <= swaps <= 4 * 10**15
    )


def interrupt(rng: Random, runs: list[list[int]], longest: int, share: float) -> Input:
    needed = sum(c * d for i, (v, c) in enumerate(runs) for w, d in runs[:i] if w > v)
    pattern = "".join(rng.choices("LR", k=rng.randint(1, longest)))
    return runs, pattern, int(share * (needed + 1))


def small(rng: Random) -> Input:
    top, most = rng.choice([2, 5, 20]), rng.choice([1, 3, 8])
    runs = [[rng.randint(0, top), rng.randint(1, most)] for _ in range(rng.randint(2, 12))]
    return interrupt(rng, runs, 5, rng.uniform(0, 1.1))


def large(rng: Random) -> Input:
    top = rng.choice([30, 10**6, 10**6])
    runs = [[rng.randint(0, top), rng.randint(1, 10**5)] for _ in range(800)]
    if rng.random() < 0.3:
        runs.sort(key=lambda run: rng.randint(0, top // 3) - run[0])
    return interrupt(rng, runs, 20, rng.uniform(0.3, 0.99))


def edge() -> list[Input]:
    return [
        ([], "L", 3),
        ([[4, 1]], "R", 0),
        ([[2, 1], [2, 2], [1, 1], [1, 1]], "LR", 0),
        ([[10**6, 2], [0, 3]], "L", 4 * 10**15),
    ]
