import re
from itertools import product
from random import Random

Card = dict[str, str]
Input = tuple[Card, Card, Card]


def valid(base: Card, phone: Card, desk: Card) -> bool:
    return all(
        len(card) <= 500
        and all(re.fullmatch("[#+]?[a-z]{1,8}", name) for name in card)
        and all(re.fullmatch("[a-z0-9 -]{0,12}", value) for value in card.values())
        for card in (base, phone, desk)
    )


def random_value(rng: Random, name: str, old: str) -> str:
    if name[0] == "#":
        return rng.choice(["0", "1", "2", "3", "03", "10", "7", "-1", "1 2", "2a", "1e1", ""])
    if name[0] == "+":
        tags = rng.choices(["a", "b", "ab", "9", "10", "-"], k=rng.randint(0, 3))
        return rng.choice([" ", "  "]).join(tags)
    start = rng.choice([old, old, old, old[:1], ""])
    return start + "".join(rng.choices("aabb ", k=rng.randint(0, 3)))


def random_cards(rng: Random, names: list[str]) -> Input:
    cards: Input = ({}, {}, {})
    for name in names:
        old = random_value(rng, name, "")
        values = [old, random_value(rng, name, old), random_value(rng, name, old)]
        for card, value in zip(cards, values):
            if rng.random() < 0.88:
                card[name] = rng.choice(["", "", " "]) + value + rng.choice(["", "", " "])
    return cards


def small(rng: Random) -> Input:
    return random_cards(rng, rng.sample(["#a", "+a", "a", "b", "c"], rng.randint(2, 5)))


def large(rng: Random) -> Input:
    names = ["".join(letters) for letters in product("abcdefgh", repeat=3)][:500]
    return random_cards(rng, [rng.choice(["", "#", "+"]) + name for name in names])


def edge() -> list[Input]:
    return [
        ({}, {}, {}),
        ({"a": "x"}, {}, {}),
        ({}, {"a": "x"}, {"a": "y"}),
        ({"a": "xy"}, {"a": "x"}, {"a": "xy"}),
        ({"#a": "2"}, {"#a": "1"}, {"#a": "1"}),
        ({}, {"#a": "9" * 12}, {"#a": "9" * 12}),
    ]
