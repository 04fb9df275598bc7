import re
from itertools import product
from random import Random

Input = tuple[str, list[str]]
MALFORMED = [
    "",
    "grant o a",
    "grant o a 0",
    "grant o a 10",
    "grant o a 01",
    "grant o  a 1",
    "grant o a1 1",
    "grant o a b",
    "grant z z 1",
    "grant o o 1",
    " grant o a 1",
    "revoke o a 1",
    "revoke o a ",
    "revoke o ",
    "give o a 1",
]


def valid(owner: str, log: list[str]) -> bool:
    return (
        re.fullmatch("[a-z]{1,8}", owner) is not None
        and len(log) <= 200
        and all(re.fullmatch("[a-z0-9 ]{0,30}", entry) for entry in log)
    )


def sound_log(rng: Random, users: list[str], length: int) -> list[str]:
    log = []
    grants: dict[tuple[str, str], int] = {}
    levels = {"o": 9}
    for _ in range(length):
        giver = rng.choice([user for user in levels if levels[user] >= 2])
        receiver = rng.choice([user for user in users if user != giver])
        if grants and rng.random() < 0.3:
            giver, receiver = rng.choice(list(grants))
        if (giver, receiver) in grants and rng.random() < 0.4:
            del grants[giver, receiver]
            log.append(f"revoke {giver} {receiver}")
        else:
            top = levels[giver] - 1
            grants[giver, receiver] = rng.choice([top, rng.randint(1, top)])
            log.append(f"grant {giver} {receiver} {grants[giver, receiver]}")
        levels = {"o": 9}
        for _ in range(8):
            for (source, target), limit in grants.items():
                worth = min(limit, levels.get(source, 0) - 1)
                levels[target] = max(levels.get(target, 0), worth)
        grants = {pair: limit for pair, limit in grants.items() if levels.get(pair[0], 0) >= 2}
    return log


def small(rng: Random) -> Input:
    users = ["a", "b", "c", "d"][: rng.randint(2, 4)]
    log = sound_log(rng, users, rng.randint(1, 14))
    for _ in range(rng.choice([0, 0, 1, 2])):
        giver, receiver = rng.sample(["o", *users], 2)
        suspects = [
            rng.choice(MALFORMED),
            f"revoke {giver} {receiver}",
            f"revoke o {users[-1]}",
            f"grant {giver} {receiver} {rng.randint(2, 9)}",
            f"grant {giver} d {rng.randint(7, 9)}",
        ]
        log.insert(rng.randint(len(log) // 2, len(log)), rng.choice(suspects))
    return "o", log


def large(rng: Random) -> Input:
    users = ["".join(letters) for letters in product("abcdef", repeat=2)]
    return "o", sound_log(rng, users[: rng.choice([6, 15, 36])], 200)


def edge() -> list[Input]:
    return [
        ("boss", []),
        ("a", ["grant a o 8", "grant o grant 7"]),
        ("o", ["grant o a 9"]),
        ("o", ["revoke a b", ""]),
        ("o", ["grant o a 1", "grant a b 1"]),
        ("o", ["grant o a 5", "revoke a o"]),
        ("o", ["grant o a 5", "grant a b 4", "grant o a 1", "grant o a 5", "revoke a b"]),
        *(("o", [entry]) for entry in MALFORMED),
    ]
