import re
from random import Random

Input = tuple[list[str]]


def valid(events: list[str]) -> bool:
    pattern = "(back|(hold|defer) [a-z0-9]{1,8}) [a-z0-9]{1,8}"
    return len(events) <= 1000 and all(re.fullmatch(pattern, event) for event in events)


def random_events(rng: Random, count: int, readers: int, books: int) -> Input:
    events = []
    for i in range(count):
        reader, book = f"n{rng.randrange(readers)}", f"n{rng.randrange(books)}"
        forms = [f"hold {reader} {book}", f"defer {reader} {book}", f"back {book}"]
        events += rng.choices(forms, [7, 3, 1] if 2 * i < count else [3, 3, 5])
    return (events,)


def small(rng: Random) -> Input:
    return random_events(rng, rng.randint(3, 22), rng.randint(2, 4), rng.randint(1, 2))


def large(rng: Random) -> Input:
    return random_events(rng, 1000, 20, 8)


def edge() -> list[Input]:
    return [
        ([],),
        (["defer a b", "back b"],),
        (["hold a b", "back b", "hold a b", "back b"],),
        (["hold a z", "hold b z", "hold c z", "defer a z"] + ["back z"] * 4,),
    ]
