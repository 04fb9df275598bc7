import re
from random import Random

Input = tuple[str, int]
TOKEN = re.compile("[{}]|0|[1-9][0-9]{0,2}|[:=$]?[a-z]|sub|out|call|when|defer|exit")


def valid(program: str, fuel: int) -> bool:
    tokens = program.split(" ") if program else []
    depth = 0
    for token in tokens:
        depth += (token == "{") - (token == "}")
        if not 0 <= depth <= 8 or not TOKEN.fullmatch(token):
            return False
    return depth == 0 and len(tokens) <= 1000 and 0 <= fuel <= 150_000


def statement(rng: Random, depth: int) -> str:
    name, number = rng.choice("xxy"), rng.randint(0, 9)
    if depth < 3 and rng.random() < (0.6, 0.45, 0.25)[depth]:
        body = [statement(rng, depth + 1) for _ in range(rng.randint(1, 4))]
        if rng.random() < 0.25:
            body.insert(rng.randint(len(body) - 1, len(body)), "exit")
        block = "{ " + " ".join(body) + " }"
        use = rng.choice(["call", "call", "defer", "defer", ":f", "=f", "=f", "when"])
        return f"{name} {block} when" if use == "when" else f"{block} {use}"
    return rng.choice(
        [
            f"{number} :{name}",
            f"{number} ={name}",
            f"{name} {number} sub ={name}",
            f"{name} out",
            f"${name} out",
            f"{name} out ${name} out",
            f"{number} out",
            rng.choice(["f call", "$f call", "f defer"]),
            rng.choice(["f", "sub out", "out", "call", "when", "defer", "f out", "3"]),
        ]
    )


def small(rng: Random) -> Input:
    parts = ["1 :x 0 :f"] if rng.random() < 0.8 else []
    parts += [statement(rng, 0) for _ in range(rng.randint(1, 4))]
    if rng.random() < 0.2:
        parts.append(f"{{ 4 :x {{ {statement(rng, 2)} exit }} =f }} call")
    parts.append(rng.choice(["f call x out", "{ 5 :x f call 6 out } call $x out", "y out"]))
    return " ".join(parts), rng.choice([150, 150, 150, rng.randint(0, 40)])


def large(rng: Random) -> Input:
    """Many open runs, under a variable or a home that is far down among them."""
    seed = rng.randint(1, 999)
    reads = "$x $y sub $x sub $z sub out"
    programs = [
        f"{seed} :x 3 :y {{ {reads} f call }} :f f call",
        f"{seed} :x {{ x 7 sub =x f defer {reads} }} :f f call",
        f"{seed} :x 0 :n {rng.randint(6, 8)} :m {{ exit }} :e"
        " { e defer e defer n 1 sub =n n { h call exit } when"
        " $x m sub out m 1 sub =m m h when } :h { 8 out } defer h call 5 out",
    ]
    return rng.choice(programs), rng.randint(149_000, 150_000)


def edge() -> list[Input]:
    return [
        ("", 5),
        ("1 out", 0),
        ("{ 1 out } defer 2 out", 5),
        ("{ 1 out } defer exit 2 out", 50),
        ("{ } out out { } 3 sub out 4 =x x out", 50),
        ("{ { 1 out exit 2 out } } call call 3 out", 50),
        ("{ { exit } } call :e { { e call 1 out } call 2 out } call 3 out", 50),
        ("{ exit } :e { { { exit } call 1 out } defer e call 2 out } call 3 out", 50),
        ("{ { 1 out } defer { exit } defer 7 :x { $x out } defer } call 2 out", 50),
        ("{ exit } :e { { 1 out } defer e defer } call 2 out", 50),
        ("{ 4 :x { 5 =x } call $x out } call $x out", 50),
        ("1 :x { { x out } :f f call 2 :x f call } call", 50),
    ]
