from random import Random

Input = tuple[list[str], list[str]]


def valid(lines: list[str], patch: list[str]) -> bool:
    return (
        len(lines) <= 120_000
        and len(patch) <= 70_000
        and all(len(line) <= 30 and line.isascii() and line.isprintable() for line in lines + patch)
        and sum(line.startswith("@") for line in patch) <= 6
    )


def hunk(start: int, body: list[str]) -> list[str]:
    old, new = (sum(line[0] != mark for line in body) for mark in "+-")
    return [f"@ {start} {old} {new}", *body]


def spoil(rng: Random, patch: list[str]) -> None:
    kind = rng.randrange(5)
    head = rng.choice([i for i, line in enumerate(patch) if line[0] == "@"])
    if kind == 0:
        del patch[rng.randrange(len(patch))]
    elif kind == 1:
        patch.insert(rng.randint(0, len(patch)), rng.choice(["", " a", "+a", "=a", "-a"]))
    elif kind == 2:
        patch[head] = rng.choice(["{} ", "@{}", "{} 0"]).format(patch[head])
    elif kind == 3:
        patch[head] = patch[head].replace(" ", rng.choice(["  ", " +", " 000000", " 0"]), 1)
    else:
        patch += rng.choice([hunk(0, ["+a"]), hunk(40, ["=a"]), hunk(40, [])])


def small(rng: Random) -> Input:
    texts = rng.choice([["a", "b"], ["a", "b"], ["a", "b", "c"], ["a", "a ", "", "-a"]])
    lines = rng.choices(texts, k=rng.randint(6, 22))
    patch: list[str] = []
    start = 0
    for _ in range(rng.randint(1, 3)):
        start += rng.randint(0, 3)
        marks = "=" * rng.randint(0, 3) + rng.choice(["-", "+", "-+", "+-", "-=+", "+=+"])
        marks += "=" * rng.choice([0, 0, 1, 2, 3])
        if patch and start + len(marks) > len(lines) and rng.random() < 0.8:
            break
        body = []
        at = start
        for mark in marks:
            fresh = mark == "+" or at >= len(lines)
            body.append(mark + (rng.choice(["a", "x", "y", ""]) if fresh else lines[at]))
            at += mark != "+"
        patch += hunk(start, body)
        start = at
    for _ in range(rng.randint(0, 4)):
        at = rng.randrange(len(lines))
        lines[at : at + rng.randint(0, 1)] = rng.choices([*texts, "z"], k=rng.randint(1, 2))
    lines = rng.choices(texts, k=rng.randint(0, 2)) + lines
    if rng.random() < 0.2:
        spoil(rng, patch)
    return lines, patch


def large(rng: Random) -> Input:
    """A long hunk that almost matches everywhere, and fits only far from its start."""
    unit = rng.choice([["pass"], ["pass"], ["begin", "end"]])
    half = unit * (25_000 // len(unit))
    lines = unit * (120_000 // len(unit))
    lines[2 * rng.randint(45_000, 46_000)] = "odd"
    context = ["=" + line for line in half]
    body = [*context, "-odd", "+even", *context[1:]]
    stale = rng.choice([0, 1, -2])
    if stale:
        body[stale] = "=stale"
    return lines, hunk(rng.randint(0, 50), body) + hunk(50_100, ["+last"])


def edge() -> list[Input]:
    return [
        ([], []),
        (["a"], []),
        ([], ["@ 000000 00 01", "+"]),
        ([], ["@ 0 1 0", "-a"]),
        (["a"], ["@ 0 1 0", "-b", ""]),
        (["a"], ["@ 0 1 0", "-b", "@ 1 1 0", "-a"]),
        (["a", "b", "a"], ["@ 1 1 0", "-a"]),
        (["b"], ["@ 0 2 1", "=a", "-b"]),
        (["a"], ["@ 0 0 1", "+x", "@ 0 0 1", "+y"]),
        (["p", "q", "r"], ["@ 1 2 3", "=a", "+x", "=b"]),
        (["a", "b", "a", "a", "a"], ["@ 1 1 0", "-b", "@ 3 1 1", "-a", "+@ 0 0 0"]),
    ]
