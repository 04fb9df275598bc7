import re
from random import Random

Input = tuple[list[list[str]], list[int]]
ASSIGNMENT = re.compile("(set|add) [abcgt] ([abcgt]|0|[1-9][0-9]{0,2})")
CALL = re.compile("call (0|[1-9][0-9]?)( [&*]?[abcgt]){3}")


def valid_statement(statement: str, procedure: int) -> bool:
    if call := CALL.fullmatch(statement):
        return int(call[1]) < procedure
    return ASSIGNMENT.fullmatch(statement) is not None


def valid(procedures: list[list[str]], values: list[int]) -> bool:
    return (
        1 <= len(procedures) <= 60
        and all(
            len(body) <= 8 and all(valid_statement(statement, index) for statement in body)
            for index, body in enumerate(procedures)
        )
        and len(values) == 4
        and all(0 <= value <= 1_000_002 for value in values)
    )


def call(rng: Random, callee: int) -> str:
    names = rng.choice(["abcgt", "abcgt", "abg", "ag", "bc"])
    arguments = [rng.choice(["&", "&", "&", "*", "*", ""]) + rng.choice(names) for _ in range(3)]
    return f"call {callee} " + " ".join(arguments)


def assignment(rng: Random, verbs: list[str], top: int) -> str:
    source = rng.choice([*"abcgt", str(rng.randint(0, top))])
    return f"{rng.choice(verbs)} {rng.choice('abcgt')} {source}"


def small(rng: Random) -> Input:
    procedures = []
    for index in range(rng.randint(2, 4)):
        body = [assignment(rng, ["add", "add", "add", "set"], 9) for _ in range(rng.randint(1, 4))]
        if index:
            body += [call(rng, rng.choice([index - 1, rng.randrange(index)])) for _ in range(2)]
        rng.shuffle(body)
        procedures.append(body)
    top = rng.choice([9, 1_000_002])
    return procedures, [rng.randint(0, top) for _ in range(4)]


def large(rng: Random) -> Input:
    procedures = [["add a b", "add b c", "add c g", "add g a", "add a 17"]]
    for index in range(1, 60):
        body = [call(rng, max(0, index - rng.choice([1, 1, 2]))) for _ in range(4)]
        body += [assignment(rng, ["add"], 999) for _ in range(3)] + ["add g a"]
        rng.shuffle(body)
        procedures.append(body)
    return procedures, [rng.randint(0, 1_000_002) for _ in range(4)]


def edge() -> list[Input]:
    return [
        ([[]], [0, 1, 2, 1_000_002]),
        ([["add a 1", "add g g"]], [1_000_002] * 4),
        ([["set a 1", "set b 2", "set c 3"], ["call 0 *a &a a"]], [0, 0, 0, 0]),
        ([["add t 1", "add a t"], ["set t 5", "call 0 &t t t", "set a t"]], [0, 0, 0, 0]),
        ([["add g 1"], ["call 0 *a b c"], ["call 1 &g b c"]], [0, 0, 0, 4]),
    ]
