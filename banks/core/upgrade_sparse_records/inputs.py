import re
from random import Random

Input = tuple[list[str], list[int], list[dict[str, int]]]
FIELDS = list("abcdef")
VERBS = ["copy", "move", "fill", "swap", "default", "add", "add", "cap", "drop"]
STEP = re.compile(
    r"(copy|move|fill|swap) ([a-f]) (?!\2)[a-f]|drop [a-f]"
    r"|(default|add|cap) [a-f] (0|-?[1-9][0-9]{0,5}|-?1000000)"
)


def valid(steps: list[str], versions: list[int], records: list[dict[str, int]]) -> bool:
    return (
        len(steps) <= 10_000
        and all(map(STEP.fullmatch, steps))
        and len(versions) == len(records) <= 25_000
        and all(0 <= version <= len(steps) for version in versions)
        and all(
            field in FIELDS and abs(value) <= 10**6
            for record in records
            for field, value in record.items()
        )
    )


def step(rng: Random, verb: str, fields: list[str], top: int) -> str:
    x, y = rng.sample(fields, 2)
    if verb in ("default", "add", "cap"):
        return f"{verb} {x} {rng.randint(-top, top)}"
    return f"drop {x}" if verb == "drop" else f"{verb} {x} {y}"


def record(rng: Random, fields: list[str], top: int) -> dict[str, int]:
    return {field: rng.randint(-top, top) for field in fields if rng.random() < 0.5}


def small(rng: Random) -> Input:
    fields = rng.sample(FIELDS, rng.choice([2, 3, 3, 6]))
    steps = [step(rng, rng.choice(VERBS), fields, 4) for _ in range(rng.randint(1, 12))]
    versions = [rng.choice([0, rng.randint(0, len(steps))]) for _ in range(rng.randint(1, 6))]
    return steps, versions, [record(rng, fields, 6) for _ in versions]


def large(rng: Random) -> Input:
    verbs = rng.choice([VERBS, ["swap", "add", "fill"], ["swap", "add", "fill", "cap"]])
    steps = [step(rng, rng.choice(verbs), FIELDS, 10**6) for _ in range(10_000)]
    versions = [rng.randint(0, 5000) for _ in range(24_500)] + list(range(9501, 10_001))
    return steps, versions, [record(rng, FIELDS, 10**6) for _ in versions]


def edge() -> list[Input]:
    return [
        ([], [], []),
        (["drop a"], [], []),
        ([], [0], [{"f": -1000000}]),
        (["default a 1", "default a 2", "fill b a"], [0, 1, 2], [{}, {}, {"a": 0, "b": 3}]),
        (["add a 1000000"] * 3000, [0, 1], [{"a": 1000000}, {}]),
    ]
