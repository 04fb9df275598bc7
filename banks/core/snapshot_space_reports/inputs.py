import re
from random import Random

Input = tuple[list[str]]
COMMAND = re.compile(r"snap|(erase|drop|ask) (0|[1-9][0-9]*)|write (0|[1-9][0-9]*) [1-9][0-9]*")


def valid(commands: list[str]) -> bool:
    taken = 0
    existing = set()
    for command in commands:
        if not COMMAND.fullmatch(command):
            return False
        verb, *words = command.split()
        if verb == "snap":
            existing.add(taken)
            taken += 1
        elif verb in ("drop", "ask"):
            if int(words[0]) not in existing:
                return False
            if verb == "drop":
                existing.remove(int(words[0]))
        elif max(map(int, words)) > 10**6:
            return False
    return len(commands) <= 80_000


def small(rng: Random) -> Input:
    commands = []
    existing: list[int] = []
    taken = 0
    keys = rng.randint(1, 4)
    for _ in range(rng.randint(0, 30)):
        verb = rng.choices(["write", "erase", "snap", "drop", "ask"], [6, 2, 5, 2, 2])[0]
        if verb == "write":
            commands.append(f"write {rng.randrange(keys)} {rng.choice([1, 1, 5, 30, 200])}")
        elif verb == "erase":
            commands.append(f"erase {rng.randrange(keys)}")
        elif verb == "snap" or not existing:
            commands.append("snap")
            existing.append(taken)
            taken += 1
        else:
            snapshot = rng.choice(existing)
            commands.append(f"{verb} {snapshot}")
            if verb == "drop":
                existing.remove(snapshot)
    rng.shuffle(existing)
    return (commands + [f"drop {snapshot}" for snapshot in existing[: rng.randint(0, 8)]],)


def large(rng: Random) -> Input:
    # Many blobs are each held by a long run of snapshots, which then go from one end or at random.
    count = 13_000
    commands = [f"write {count + key} {rng.randint(1, 10**6)}" for key in range(count // 2)]
    for key in range(count):
        commands += [f"write {key} {rng.randint(1, 10**6)}", "snap"]
    commands += [f"erase {key}" for key in range(count + count // 2)]
    order = list(range(count))
    shape = rng.choice(["newest", "oldest", "any"])
    if shape == "newest":
        order.reverse()
    elif shape == "any":
        rng.shuffle(order)
    for snapshot, following in zip(order, order[1:]):
        commands += [f"drop {snapshot}", f"ask {following}"]
    return (commands,)


def edge() -> list[Input]:
    return [
        ([],),
        (["erase 0", "snap", "ask 0", "drop 0"],),
        (["write 1000000 1000000", "snap", "drop 0", "snap", "erase 1000000", "drop 1"],),
        (["snap", "write 0 1", "snap", "snap", "snap", "erase 0", "drop 2", "drop 1", "ask 3"],),
    ]
