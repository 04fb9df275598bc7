from random import Random

Input = tuple[list[int], list[int], list[list[int]], int]


def valid(starters: list[int], bench: list[int], changes: list[list[int]], limit: int) -> bool:
    squad = starters + bench
    return (
        1 <= len(starters) <= 11
        and len(bench) <= 12
        and len(set(squad)) == len(squad)
        and len(changes) <= 20
        and all(len(change) == 3 and -10 <= change[0] <= 120 for change in changes)
        and all(
            1 <= number <= 99 for number in squad + [n for change in changes for n in change[1:]]
        )
        and 0 <= limit <= 12
    )


def faultless(rng: Random, starters: list[int], bench: list[int], count: int) -> Input:
    minutes = sorted(rng.choices([0, 30, 45, 61, 90], k=count))
    pitch = list(starters)
    changes = []
    for minute, on in zip(minutes, rng.sample(bench, count)):
        place = rng.randrange(len(pitch))
        changes.append([minute, pitch[place], on])
        pitch[place] = on
    return starters, bench, changes, len(set(minutes)) + rng.randint(0, 1)


def small(rng: Random) -> Input:
    squad = rng.sample(range(1, 10), 6)
    starters, bench, changes, limit = faultless(rng, squad[:2], squad[2:], rng.randint(1, 4))
    for _ in range(rng.choice([0, 0, 1, 2, 4])):
        change, place = rng.choice(changes), rng.randrange(4)
        if place == 3:
            limit = rng.randint(0, 1)
        else:
            change[place] = rng.randint(1, 9) if place else rng.choice([-1, 29, 91])
    return starters, bench, changes, limit


def large(rng: Random) -> Input:
    squad = rng.sample(range(1, 100), 23)
    return faultless(rng, squad[:11], squad[11:], 12)


def edge() -> list[Input]:
    cases: list[list[list[int]]] = [
        [],
        [[90, 1, 2]],
        [[91, 9, 2]],
        [[5, 2, 9]],
        [[5, 1, 1]],
        [[5, 1, 2], [5, 2, 1]],
        [[5, 1, 2], [5, 1, 3]],
        [[5, 1, 2], [4, 2, 3]],
        [[5, 1, 2], [6, 2, 3], [7, 9, 9]],
        [[0, 1, 2], [0, 2, 3], [0, 3, 2]],
    ]
    return [([1], [2, 3], changes, limit) for changes in cases for limit in (0, 1)]
