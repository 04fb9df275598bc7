import re
from random import Random

Input = tuple[str, int, int]


def valid(text: str, pack: int, stock: int) -> bool:
    return (
        bool(re.fullmatch(r"[0-9a-z +-]{0,8}", text))
        and 1 <= pack <= 100
        and 0 <= stock <= 1_000_000
    )


def small(rng: Random) -> Input:
    number, pack = rng.randint(0, 12), rng.randint(1, 4)
    suffix = rng.choice(["", "p"])
    text = rng.choice(["", "", "0"]) + str(number) + suffix
    if rng.random() < 0.35:
        cut = rng.randint(0, len(text))
        text = text[:cut] + rng.choice("+- px") + text[cut:]
    items = number * (pack if suffix else 1)
    stock = max(0, items + rng.choice([-1, 0, 0, 1, 20]))
    return " " * rng.randint(0, 2) + text + " " * rng.randint(0, 1), pack, stock


def large(rng: Random) -> Input:
    return str(rng.randint(1, 30_000)) + rng.choice(["", "p"]), rng.randint(1, 100), 1_000_000


def edge() -> list[Input]:
    texts = ["", "  ", "p", "00", "0p", "+3", "-3", "2pp", "2 p", "1 2", "1e1", "9999999p"]
    return [(text, 100, 1_000_000) for text in texts] + [("1", 1, 0), ("0", 1, 0)]
