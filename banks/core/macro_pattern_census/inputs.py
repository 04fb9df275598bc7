import re
from random import Random

Input = tuple[list[str], str]


def valid(macros: list[str], pattern: str) -> bool:
    for index, body in enumerate(macros):
        if len(body) > 40 or any(int(n) >= index for n in re.findall("[0-9]+", body)):
            return False
        for _ in range(14):
            body = re.sub(r"(?<![0-9])(0|[1-9][0-9]*)\([a-c$]*\)", "a", body)
        if not re.fullmatch("[a-c$]*", body):
            return False
    return 1 <= len(macros) <= 40 and re.fullmatch("[a-c]{1,16}", pattern) is not None


def random_body(rng: Random, index: int, letters: str, depth: int) -> str:
    parts = []
    for _ in range(rng.randint(0 if rng.random() < 0.2 else 2, 3)):
        if index and depth and rng.random() < 0.5:
            callee = max(0, index - rng.randint(1, 2))
            parts.append(f"{callee}({random_body(rng, index, letters, depth - 1)})")
        else:
            parts.append(rng.choice(["$", rng.choice(letters)]))
    return "".join(parts)


def expansion(macros: list[str]) -> str:
    """The output, or nothing if it gets long."""
    text = macros[-1].replace("$", "")
    while "(" in text:
        text = re.sub(
            r"(\d+)\(([a-c]*)\)", lambda call: macros[int(call[1])].replace("$", call[2]), text
        )
        if len(text) > 1500:
            return ""
    return text


def small(rng: Random) -> Input:
    letters = rng.choice(["ab", "aaab", "abc"])
    while True:
        macros = [random_body(rng, index, letters, 2) for index in range(rng.randint(2, 5))]
        text = expansion(macros)
        if len(text) > 5:
            break
    start = rng.randrange(len(text))
    pattern = text[start : start + rng.randint(1, rng.choice([3, 8, 16]))]
    if rng.random() < 0.1:
        pattern = pattern[1:] + rng.choice(letters)
    return macros, pattern


def large(rng: Random) -> Input:
    unit = rng.choice(["aab", "ab", "abaab", "".join(rng.choices("ab", k=16))])
    pattern = (unit * 16)[: rng.randint(15, 16)]
    cut = rng.randrange(len(pattern))
    macros = [f"{pattern[:cut]}${pattern[cut:]}$$"]
    # The middle layers wrap the argument in every short text, on both sides.
    for below in range(39):
        if below < 2 or below > 34:
            forms = ["@(@($)a)@()b$", "@(a@($$))@(b)$", "$@(@(@($b)))@(ab)"]
        elif below % 2:
            forms = ["@(a$)@(b$)", "@(b$)a@(a$)$", "@(a$)@($)@(b$)"]
        else:
            forms = ["@($a)@($b)", "@($b)$@($a)b", "@($a)@($$)@($b)"]
        macros.append(rng.choice(forms).replace("@", str(below)))
    return macros, pattern


def edge() -> list[Input]:
    return [
        ([""], "a"),
        (["$a$"], "a"),
        (["c", "0(aaa)0()"], "a"),
        (["$$", "0(0(0(0(0(a)))))"], "a" * 16),
        (["$"] * 11 + ["10(a)1(b)"], "ab"),
    ]
