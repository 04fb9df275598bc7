from random import Random

Input = tuple[list[list[int]]]


def valid(games: list[list[int]]) -> bool:
    return len(games) <= 2000 and all(
        len(ropes) <= 60 and all(1 <= length <= 27 for length in ropes) for ropes in games
    )


def short_game(rng: Random) -> list[int]:
    ropes = []
    left = rng.randint(1, 22)
    while left:
        ropes.append(rng.randint(1, min(left, rng.choice([4, 22]))))
        left -= ropes[-1]
    return ropes


def small(rng: Random) -> Input:
    return ([short_game(rng) for _ in range(rng.randint(1, 5))],)


def long_game(rng: Random) -> list[int]:
    if rng.random() < 0.2:
        return [rng.randint(1, 27) for _ in range(rng.randint(1, 60))]
    # A few ropes that decide the game, among many that hardly change it.
    ropes = [rng.randint(10, 27) for _ in range(rng.randint(0, 3))]
    ropes += rng.choices([3, 3, 4, 7, 8, 11], k=rng.randint(0, 7))
    ropes += rng.choices([1, 2, 5, 6, 9], k=rng.randint(0, rng.choice([3, 50])))
    rng.shuffle(ropes)
    return ropes


def large(rng: Random) -> Input:
    return ([long_game(rng) for _ in range(2000)],)


def edge() -> list[Input]:
    return [
        ([],),
        ([[], [1], [1] * 60],),
        ([[length] for length in range(1, 28)],),
        ([[length, other] for length in range(14, 28) for other in (2, 3, 4)],),
        ([[2] * count for count in range(61)],),
        ([[3] * count for count in range(13)],),
        ([[27] * 60, [26] * 59, [26, 26]],),
    ]
