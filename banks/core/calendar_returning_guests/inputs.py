import re
from random import Random

Input = tuple[list[list[str]]]


def valid(meetings: list[list[str]]) -> bool:
    return len(meetings) <= 50 and all(
        len(set(guests)) == len(guests) <= 20
        and all(re.fullmatch(r"[a-z]{1,10}", guest) for guest in guests)
        for guests in meetings
    )


def small(rng: Random) -> Input:
    return (
        [rng.sample(["a", "ab", "b", "c"], rng.randint(0, 4)) for _ in range(rng.randint(1, 7))],
    )


def large(rng: Random) -> Input:
    names = [first + second for first in "abcdefg" for second in "uvwxyz"]
    return ([rng.sample(names, 20) for _ in range(50)],)


def edge() -> list[Input]:
    return [([],), ([[]],), ([["a"], ["b"]],), ([["b", "a"], [], ["b", "a"]],)]
