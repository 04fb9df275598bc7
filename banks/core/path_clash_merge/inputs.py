import re
from random import Random

Tree = dict[str, list[str]]
Input = tuple[Tree, Tree, Tree]
WORD = re.compile("[a-z0-9]{1,8}")
PATH = re.compile("[a-z0-9]{1,8}(/[a-z0-9]{1,8}){0,3}")
PATHS = ["a", "ab", "b", "c", "d", "a/a", "a/b", "a/b/c", "b/a", "b/c", "c/a/a/a", "d/d"]


def clash_free(tree: Tree) -> bool:
    paths = sorted(version[0] + "/" for version in tree.values())
    return not any(later.startswith(path) for path, later in zip(paths, paths[1:]))


def valid(base: Tree, ours: Tree, theirs: Tree) -> bool:
    return all(
        len(tree) <= 15_000
        and all(
            WORD.fullmatch(file)
            and len(version) == 2
            and PATH.fullmatch(version[0])
            and WORD.fullmatch(version[1])
            for file, version in tree.items()
        )
        and clash_free(tree)
        for tree in (base, ours, theirs)
    )


def edited(rng: Random, tree: Tree, edits: int) -> Tree:
    for _ in range(edits):
        file = rng.choice("fghijk")
        path, content = tree.get(file, [rng.choice(PATHS), "x"])
        trial = dict(tree)
        kind = rng.random()
        if kind < 0.08:
            trial.pop(file, None)
        elif kind < 0.3:
            trial[file] = [path, rng.choice("xyz")]
        else:
            trial[file] = [rng.choice(PATHS), content]
        if clash_free(trial):
            tree = trial
    return {file: version[:] for file, version in tree.items()}


def small(rng: Random) -> Input:
    base = edited(rng, {}, rng.randint(2, 14))
    return base, edited(rng, base, rng.randint(2, 20)), edited(rng, base, rng.randint(1, 12))


def large(rng: Random) -> Input:
    """Each file moves into the place of the next, and a new file blocks a late move."""
    count = 14_999
    prefix = rng.choice(["", "src/", "src/lib/"])
    ids = [f"f{i}" for i in range(count)]
    rng.shuffle(ids)
    order = rng.sample(range(count), count)
    tails = rng.choice([[""], ["", "/x"]])
    base = {ids[i]: [f"{prefix}p{i}{rng.choice(tails)}", "x"] for i in order}
    ours = {ids[i]: [f"{prefix}p{i + 1}{rng.choice(tails)}", "x"] for i in order}
    theirs = {file: [path, rng.choice("xy")] for file, (path, _) in base.items()}
    blocked = rng.randint(count - 500, count - 1)
    theirs[ids[blocked]] = ["away", "z"]
    theirs["new"] = [f"{prefix}p{blocked}", "z"]
    return base, ours, theirs


def edge() -> list[Input]:
    pair = {"f": ["a", "x"], "g": ["b", "y"]}
    return [
        ({}, {}, {}),
        (pair, {}, {}),
        (pair, {"f": ["b", "x"], "g": ["a", "y"]}, pair),
        ({}, {"f": ["a", "x"]}, {"g": ["a/b", "x"], "h": ["ab", "x"]}),
        ({}, {"f": ["a", "x"]}, {"f": ["b", "x"]}),
        (pair, {"g": ["a/b", "y"]}, {"f": ["a", "z"], "g": ["b", "y"]}),
    ]
