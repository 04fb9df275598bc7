import re
from random import Random

Input = tuple[dict[str, int], int]

PATH = re.compile("[a-z0-9-]{1,8}(/[a-z0-9-]{1,8}){0,7}")


def valid(files: dict[str, int], amount: int) -> bool:
    return (
        len(files) <= 10_000
        and all(PATH.fullmatch(path) and 0 <= size <= 10**11 for path, size in files.items())
        and not any(
            path[:i] in files for path in files for i, char in enumerate(path) if char == "/"
        )
        and 0 <= amount <= 10**15
    )


def small(rng: Random) -> Input:
    names = rng.choice([["a", "a-", "b"], ["10", "9", "a", "-"], ["a", "a-b", "ab", "c"]])
    files: dict[str, int] = {}
    for _ in range(rng.randint(2, 12)):
        path = "/".join(rng.choices(names, k=rng.choice([1, 2, 2, 3])))
        grown = {**files, path: rng.randint(0, rng.choice([2, 9]))}
        if valid(grown, 0):
            files = grown
    return files, rng.randint(0, sum(files.values()) + 2)


def large(rng: Random) -> Input:
    depth = rng.choice([0, 2, 7])
    files = {}
    for number in rng.sample(range(10**6), 10_000):
        directories = rng.choices(["a", "a-b", "10", "9"], k=rng.randint(0, depth))
        files["/".join([*directories, f"f{number}"])] = rng.randint(0, 10**11)
    total = sum(files.values())
    return files, rng.randint(total // 4, total)


def edge() -> list[Input]:
    return [
        ({}, 0),
        ({}, 5),
        ({"a": 0, "b/c": 0}, 10**15),
        ({"a/a/a/a/a/a/a/a": 10**11}, 3),
        ({"a-b": 2, "a/b": 2}, 1),
        ({"a": 2, "b": 3, "c": 3}, 7),
    ]
