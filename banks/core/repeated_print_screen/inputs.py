import re
from random import Random

Input = tuple[int, int, list[str]]
NUMBER = "(0|[1-9][0-9]*)"


def valid_command(width: int, height: int, command: str) -> bool:
    if match := re.fullmatch(f"goto {NUMBER} {NUMBER}", command):
        return int(match[1]) < height and int(match[2]) < width
    if match := re.fullmatch(f"region {NUMBER} {NUMBER}", command):
        return int(match[1]) <= int(match[2]) < height
    match = re.fullmatch("print [A-Za-z/^<]{1,10} " + NUMBER, command)
    return match is not None and 1 <= int(match[1]) <= 10**9


def valid(width: int, height: int, commands: list[str]) -> bool:
    return (
        2 <= width <= 30
        and 1 <= height <= 12
        and len(commands) <= 30
        and all(valid_command(width, height, command) for command in commands)
    )


def draw(rng: Random, width: int, height: int, count: int, longest: int, most: int) -> Input:
    commands = []
    for _ in range(count):
        kind = rng.random()
        if kind < 0.2:
            commands.append(f"goto {rng.randrange(height)} {rng.randrange(width)}")
        elif kind < 0.4:
            top, bottom = sorted(rng.randrange(height) for _ in range(2))
            commands.append(f"region {top} {bottom}")
        else:
            alphabet = rng.choice(["abXY", "abXY<<", "abcXYZ//^^<", "aX/^"])
            text = "".join(rng.choices(alphabet, k=rng.randint(1, longest)))
            commands.append(f"print {text} {rng.randint(1, rng.choice([3, most, most]))}")
    return width, height, commands


def small(rng: Random) -> Input:
    return draw(rng, rng.randint(2, 6), rng.randint(1, 5), rng.randint(1, 7), 5, 40)


def large(rng: Random) -> Input:
    width, height, commands = draw(rng, rng.randint(23, 30), 12, 27, 10, 10**9)
    text = rng.choice(["abXcdYe", "Xab<<c", "aB/^c", "ab<"])
    ending = [f"region {rng.randint(0, 3)} {rng.randint(7, 11)}", "goto 0 3"]
    return width, height, [*commands, *ending, f"print {text} {rng.randint(10**8, 10**9)}"]


def edge() -> list[Input]:
    return [
        (2, 1, []),
        (2, 1, ["print X 3", "print <a 1"]),
        (3, 2, ["print abc 2", "print / 50"]),
        (3, 3, ["print abc 3", "region 1 1", "goto 0 2", "print X^^ 4"]),
        (30, 12, ["print a 1000000000", "print ^ 1000000000"]),
        (29, 12, ["print a/ 999999999"]),
    ]
