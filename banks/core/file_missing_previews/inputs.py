import re
from random import Random

Input = tuple[list[str]]

ENDINGS = [".raw", ".raw", ".raw", ".jpg", ".png", ".txt", "raw"]


def valid(files: list[str]) -> bool:
    return len(set(files)) == len(files) <= 1000 and all(
        re.fullmatch(r"[a-z][a-z.]{0,19}", name) for name in files
    )


def small(rng: Random) -> Input:
    stems = rng.sample(["a", "b", "ab", "war", "a.b", "a.raw"], rng.randint(2, 5))
    names = [rng.choice(stems) + rng.choice(ENDINGS) for _ in range(rng.randint(1, 10))]
    return (list(dict.fromkeys(names)),)


def large(rng: Random) -> Input:
    names = [
        "".join(rng.choices("abrw", k=rng.randint(3, 5))) + rng.choice(ENDINGS) for _ in range(2000)
    ]
    return (list(dict.fromkeys(names))[:1000],)


def edge() -> list[Input]:
    return [
        ([],),
        (["raw"],),
        (["a.raw", "a.jpg", "a.png"],),
        (["a.raw.raw", "a.raw.jpg", "a.raw"],),
        (["a..raw"],),
    ]
