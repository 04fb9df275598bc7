import re
from random import Random

Input = tuple[list[str]]


def valid(script: list[str]) -> bool:
    depth = 0
    for line in script:
        if line in ("{", "}"):
            depth += 1 if line == "{" else -1
            if not 0 <= depth <= 2:
                return False
            continue
        match = re.fullmatch(r"(?:>|[A-D][=:])((?:[a-z]|\^?[A-D])*)", line)
        if not match or len(match[1]) > 12 or sum(map(str.isupper, match[1])) > 2:
            return False
    return len(script) <= 200


def random_template(rng: Random, names: str, references: int) -> str:
    parts = [rng.choice(["", "", "", "^"]) + rng.choice(names) for _ in range(references)]
    parts.append("".join(rng.choices("wxyz", k=rng.choice([0, 1, 1, 1, 8]))))
    rng.shuffle(parts)
    return "".join(parts)


def random_script(rng: Random, length: int, names: str) -> Input:
    script = []
    depth = 0
    for _ in range(length):
        kind = rng.choice("{{}==::::>>>")
        if kind == "{" and depth < 2:
            depth += 1
            script.append(kind)
        elif kind == "}" and depth:
            depth -= 1
            script.append(kind)
        elif kind in "=:":
            script.append(rng.choice(names) + kind + random_template(rng, names, rng.randint(0, 2)))
        else:
            script.append(">" + random_template(rng, names, 2))
    return (script + [">" + names[:2]],)


def small(rng: Random) -> Input:
    return random_script(rng, rng.randint(3, 18), rng.choice(["AB", "AB", "ABC", "ABCD"]))


def large(rng: Random) -> Input:
    return random_script(rng, 199, "ABCD")


def edge() -> list[Input]:
    return [
        ([],),
        ([">"],),
        (["A=x", "{", "A=", ">A^A", "}", "{", ">A"],),
        (["A:A", ">A", "A=AA", ">A"],),
        (["A=xy"] + ["A=AzA"] * 60 + [">A"],),
        (["A=x", "{", "B:^AA", "A=y", "{", "A=z", ">B^A"],),
    ]
