import re
from random import Random

Input = tuple[list[str], list[str]]

WORDS = ["up", "setup", "not"]


def valid(lines: list[str], rules: list[str]) -> bool:
    return (
        len(lines) <= 200
        and all(re.fullmatch("[a-z]{1,8}( [a-z]{1,8}){0,4}", line) for line in lines)
        and 1 <= len(rules) <= 8
        and all(
            re.fullmatch("word [a-z]{1,8}|(not|after|first|both [0-9]) [0-9]", rule)
            for rule in rules
        )
        and all(
            int(digit) < i for i, rule in enumerate(rules) for digit in re.findall("[0-9]", rule)
        )
    )


def random_log(rng: Random, length: int, count: int) -> Input:
    lines = [" ".join(rng.choices(WORDS, k=rng.randint(1, 3))) for _ in range(length)]
    rules = [f"word {rng.choice(WORDS)}"]
    for i in range(1, count):
        a, b = rng.choice([i - 1, i - 1, rng.randrange(i)]), rng.randrange(i)
        rules.append(
            rng.choice(
                [
                    f"word {rng.choice(WORDS)}",
                    f"not {a}",
                    f"both {a} {b}",
                    f"after {a}",
                    f"first {a}",
                ]
            )
        )
    return lines, rules


def small(rng: Random) -> Input:
    return random_log(rng, rng.randint(1, 8), rng.randint(1, 6))


def large(rng: Random) -> Input:
    return random_log(rng, 200, 8)


def edge() -> list[Input]:
    return [
        ([], ["word a", "first 0"]),
        (["a"], ["word a", "after 0"]),
        (["a", "b"], ["word c", "first 0", "not 1"]),
        (["a", "b", "a"], ["word a", "not 0", "after 1"]),
        (["a", "b", "c"], ["word a", "word c", "not 0", "not 1", "both 2 3"]),
    ]
