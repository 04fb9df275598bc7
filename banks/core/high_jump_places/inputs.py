from random import Random

Input = tuple[list[list[str]]]

RECORDS = ["-", "o", "xo", "xxo", "x", "xx", "xxx"]


def valid(cards: list[list[str]]) -> bool:
    return len(cards) <= 200 and all(
        1 <= len(card) == len(cards[0]) <= 15 and all(record in RECORDS for record in card)
        for card in cards
    )


def small(rng: Random) -> Input:
    heights = rng.randint(1, 4)
    return ([rng.choices(RECORDS, k=heights) for _ in range(rng.randint(0, 8))],)


def large(rng: Random) -> Input:
    return ([rng.choices(RECORDS, k=15) for _ in range(200)],)


def edge() -> list[Input]:
    return [
        ([],),
        ([["-"], ["x"]],),
        ([["o"], ["o"], ["xo"]],),
        ([["xxx", "o"], ["o", "xo"], ["-", "o"]],),
    ]
