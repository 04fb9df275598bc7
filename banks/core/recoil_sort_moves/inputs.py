from random import Random

Input = tuple[list[int]]


def valid(items: list[int]) -> bool:
    return len(items) <= 120 and all(0 <= item <= 1000 for item in items)


def small(rng: Random) -> Input:
    top = rng.choice([1, 2, 3, 5, 1000])
    return ([rng.randint(0, top) for _ in range(rng.randint(2, 12 if top < 3 else 9))],)


def large(rng: Random) -> Input:
    top = rng.choice([4, 20, 40, 70, 120, 1000])
    items = [rng.randint(0, top) for _ in range(120)]
    if rng.random() < 0.2:
        items.sort(reverse=True)
    return (items,)


def edge() -> list[Input]:
    return [([],), ([0],), ([3] * 120,), ([1000, 0],), ([5, 4, 3, 2, 1, 0],), (list(range(120)),)]
