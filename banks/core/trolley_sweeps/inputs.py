from random import Random

Input = tuple[list[int], list[list[int]]]


def valid(parcels: list[int], shifts: list[list[int]]) -> bool:
    return (
        len(parcels) <= 500
        and all(0 <= slot <= 10**14 for slot in parcels)
        and all(a < b for a, b in zip(parcels, parcels[1:]))
        and len(shifts) <= 10
        and all(len(s) == 2 and 1 <= s[0] <= 500 and 0 <= s[1] <= 10**11 for s in shifts)
    )


def converging(rng: Random, sizes: list[int], shifts: list[list[int]], spread: int) -> list[int]:
    """Blocks of parcels placed so that they meet at about the end of the shifts."""
    travel = [sum(sweeps * min(size, capacity) for capacity, sweeps in shifts) for size in sizes]
    slots: set[int] = set()
    for size, distance in zip(sizes, travel):
        start = max(travel) - distance + rng.randint(0, spread)
        slots.update(range(start, start + size))
    return sorted(slots)


def small(rng: Random) -> Input:
    shifts = [[rng.choice([1, 2, 3, 4, 9]), rng.randint(0, 10)] for _ in range(rng.randint(1, 3))]
    if rng.random() < 0.5:
        sizes = [rng.randint(1, 6) for _ in range(rng.randint(1, 6))]
        return converging(rng, sizes, shifts, 20), shifts
    span = rng.randint(1, 40)
    return sorted(rng.sample(range(span), rng.randint(0, span * 2 // 3 + 1))), shifts


def large(rng: Random) -> Input:
    shifts = [[rng.randint(2, 40), rng.randint(10**9, 10**11)] for _ in range(rng.randint(1, 10))]
    if rng.random() < 0.2:
        return sorted(rng.sample(range(900), 500)), shifts
    top = rng.choice([6, 15, 35])
    sizes: list[int] = []
    while sum(sizes) + top <= 500:
        sizes.append(rng.randint(1, top))
    meeting = shifts if rng.random() < 0.75 else shifts[:1]
    return converging(rng, sizes, meeting, 600), shifts


def edge() -> list[Input]:
    return [([], []), ([], [[1, 5]]), ([0, 3], []), ([0], [[500, 9]]), ([0, 1, 2], [[2, 0]])]
