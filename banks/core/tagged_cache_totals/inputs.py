import re
from random import Random

Input = tuple[list[str]]

NAME = "[a-z0-9]{1,8}"
COMMAND = re.compile(
    f"put {NAME} [1-9][0-9]{{0,3}}( {NAME}){{0,3}}|purge {NAME}|retag {NAME} {NAME}"
)


def valid(commands: list[str]) -> bool:
    return len(commands) <= 80_000 and all(COMMAND.fullmatch(command) for command in commands)


def small(rng: Random) -> Input:
    tags = ["a", "b", "7", "07", "put"][: rng.randint(2, 5)]
    commands = []
    for verb in rng.choices(["put", "retag", "purge"], [4, 3, 2], k=rng.randint(1, 24)):
        if verb == "put":
            words = [rng.choice("abcd"), str(rng.randint(1, 20))]
            words += rng.choices(tags, k=rng.choice([0, 1, 1, 2, 2, 3]))
        else:
            words = rng.choices(tags, k=2 if verb == "retag" else 1)
        commands.append(" ".join([verb, *words]))
    return (commands,)


def large(rng: Random) -> Input:
    # One crowded tag is merged into a lonely one again and again.
    commands = [f"put k{i} {rng.randint(1, 9999)} t0 u{i}" for i in range(30_000)]
    crowded = 0
    while len(commands) < 79_990:
        commands.append(f"put k{rng.randrange(40_000)} {rng.randint(1, 9999)} t{crowded + 1}")
        for _ in range(2):
            commands.append(f"retag t{crowded} t{crowded + 1}")
            crowded += 1
        commands.append(f"purge u{rng.randrange(90_000)}")
    return ([*commands, f"purge t{crowded}"],)


def edge() -> list[Input]:
    return [
        (["purge a", "retag a b"],),
        (["put abcdefgh 9999 a a a", "retag a a", "purge a"],),
        (["put a 1 x y", "retag x y", "put a 2", "purge y", "purge a"],),
    ]
