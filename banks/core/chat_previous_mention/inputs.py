import re
from random import Random

Input = tuple[list[str], str, int]


def valid(messages: list[str], user: str, cursor: int) -> bool:
    return (
        0 <= cursor < len(messages) <= 1000
        and all(re.fullmatch(r"[a-z @]{0,40}", text) for text in messages)
        and bool(re.fullmatch(r"[a-z]{1,10}", user))
    )


def random_chat(rng: Random, count: int, rate: float) -> Input:
    user = rng.choice(["dev", "al"])
    mentions = ["@" + user, "@" + user, "@all"]
    others = ["", "hi", "all", "@ally", "@", user, f"@{user}s", f"x@{user}", f"@@{user}"]
    messages = [
        " ".join(
            rng.choice(mentions if rng.random() < rate else others)
            for _ in range(rng.randint(0, 3))
        )
        for _ in range(count)
    ]
    return messages, user, rng.randrange(count)


def small(rng: Random) -> Input:
    return random_chat(rng, rng.randint(1, 7), 0.3)


def large(rng: Random) -> Input:
    return random_chat(rng, 1000, 0.002)


def edge() -> list[Input]:
    return [([""], "a", 0), (["@a"], "a", 0), (["@a", "@a", ""], "a", 0), (["@all"], "all", 0)]
