import re
from random import Random

Input = tuple[str, int, int, list[int]]
LETTERS = "abcdefghijklmnopqrstuvwxyz"


def valid(keys: str, width: int, tab: int, columns: list[int]) -> bool:
    if len(keys) > 300 or any(int(count) > 10**9 for count in re.findall("[0-9]+", keys)):
        return False
    for _ in range(10):
        keys = re.sub(r"(?<![0-9])[1-9][0-9]*\([a-z<>-]+\)", "a", keys)
    return (
        re.fullmatch("[a-z<>-]*", keys) is not None
        and 1 <= tab <= 10**9
        and 1 <= width <= 10**15
        and len(columns) <= 30
        and all(0 <= column < width for column in columns)
    )


def random_keys(rng: Random, depth: int, top: int) -> str:
    parts = []
    for _ in range(rng.randint(1, 4)):
        if depth and rng.random() < 0.5:
            parts.append(f"{rng.randint(1, top)}({random_keys(rng, depth - 1, top)})")
        else:
            parts.append(rng.choice(["-", "-", "<", ">", *rng.sample(LETTERS, 4)]))
    return "".join(parts)


def small(rng: Random) -> Input:
    width = rng.randint(1, rng.choice([8, 30, 30]))
    keys = "".join(random_keys(rng, rng.randint(1, 3), 6) for _ in range(rng.randint(1, 3)))
    return keys, width, rng.randint(1, 7), list(range(width))


def large(rng: Random) -> Input:
    def word(length: int) -> str:
        return "".join(rng.choices(LETTERS, k=length))

    tab = rng.choice([3, 7, rng.randint(10**7, 10**8)])
    width = rng.randint(10**14, 10**15)
    if tab > 7:
        keys = f"{rng.randint(tab, 2 * tab)}({word(5)})<{word(2)}>{rng.randint(1, tab)}(-)"
        levels = [50] * 5 + [10**9]
    else:
        keys = f"{word(2 * tab + 1)}<{word(2)}>-{word(1)}"
        keys = word(tab) + keys
        levels = rng.choice([[10**9, 10**9], [10**5] * 4, [200] * 8])
    for count in levels:
        erase = rng.choice(["--", "<", "<-", "-<"])
        keys = f"{word(2)}{rng.randint(count // 2, count)}({keys}){erase}{word(2)}"
    if rng.random() < 0.6:
        # Leave the right margin, then refill from far below it.
        keys += f"{rng.randint(2, 9999)}({rng.randint(1, 999)}(<{word(1)}--){word(3)})"
        keys += f"999999999(999999999({word(4)}>-<{word(8)}>-)-<)-"
    columns = [rng.randrange(width) for _ in range(18)]
    columns += [width - rng.randint(1, 10**power) for power in range(1, 13)]
    return keys, width, tab, columns


def edge() -> list[Input]:
    return [
        ("", 1, 1, [0]),
        ("a", 1, 1, []),
        ("-<ab>", 3, 9, [2, 1, 0, 0]),
        ("2(" * 10 + "ab-" + ")" * 10, 2000, 1, [0, 1023, 1024]),
    ]
