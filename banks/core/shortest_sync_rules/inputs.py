import re
from random import Random

Input = tuple[list[str], list[str]]

PATH = re.compile("(/[a-z]{1,12}){1,30}")


def valid(wanted: list[str], unwanted: list[str]) -> bool:
    files = set(wanted + unwanted)
    directories: set[str] = set()
    for path in files:
        parent = path.rpartition("/")[0]
        while parent and parent not in directories:
            directories.add(parent)
            parent = parent.rpartition("/")[0]
    return (
        len(files) == len(wanted) + len(unwanted) <= 5000
        and all(PATH.fullmatch(path) for path in files)
        and not files & directories
    )


def scatter(rng: Random, directories: list[str], names: list[str], count: int) -> Input:
    leaning = {directory: rng.choice([0.1, 0.5, 0.9]) for directory in directories}
    copied = {}
    for directory in rng.choices(directories, k=count):
        copied[f"{directory}/{rng.choice(names)}"] = rng.random() < leaning[directory]
    return [path for path in copied if copied[path]], [path for path in copied if not copied[path]]


def small(rng: Random) -> Input:
    directories = [""]
    for _ in range(rng.randint(1, 4)):
        directories.append(rng.choice(directories) + "/" + rng.choice(["a", "ab", "library"]))
    return scatter(rng, directories, ["x", "y", "abc", "ax", "verylongname"], rng.randint(1, 12))


def large(rng: Random) -> Input:
    # Deep branches that part near the root.
    directories = [""]
    for _ in range(rng.choice([40, 200])):
        path = ""
        for name in rng.choices(["a", "ab", "src", "library"], k=29):
            path += "/" + name
            directories.append(path)
    return scatter(rng, directories, ["x", "y", "abc", "main", "verylongname"], 5000)


def edge() -> list[Input]:
    return [
        ([], []),
        (["/a"], []),
        (["/a"], ["/ab"]),
        (["/ab/x"], ["/a"]),
        (["/a/b/x", "/a/b/y", "/x", "/y"], ["/a/x", "/a/y", "/a/z"]),
    ]
