from random import Random

Input = tuple[list[str]]
MALFORMED = [
    *["", "try", "try try check", "check ", "check a", "add a", "add a real", "drop  a"],
    *["drop A", "save abcdefghi", "link a b c", "try retype a b", " check", "drop a_b"],
]


def valid(script: list[str]) -> bool:
    return len(script) <= 80_000 and all(
        len(line) <= 40 and line.isascii() and line.isprintable() for line in script
    )


def small(rng: Random) -> Input:
    names = rng.choice([["a", "b", "c"], ["a", "b", "c", "d"], ["a", "try", "int"]])
    kinds = rng.choice([["int", "text"], ["int", "int", "text", "date"]])
    script = [f"add {name} {rng.choice(kinds)}" for name in names[:-1]]
    for _ in range(rng.randint(3, 26)):
        name, other, kind = rng.choice(names), rng.choice(names), rng.choice(kinds)
        point = rng.choice("aas")
        commands = [f"add {name} {kind}", f"retype {name} {kind}", f"link {name} {other}"]
        commands += [f"drop {name}", f"rename {name} {other}", "check"]
        commands += [f"{verb} {point}" for verb in ("save", "rollback", "release")]
        script.append("try " + rng.choices(commands, [3, 2, 5, 1, 5, 3, 3, 1, 1])[0])
    ending = rng.random()
    if ending < 0.3:
        script.append("check")
    elif ending < 0.7:
        for at in rng.sample(range(len(script)), 2):
            script[at] = script[at].removeprefix("try ")
    if rng.random() < 0.08:
        script.append(rng.choice(MALFORMED))
    return (script,)


def large(rng: Random) -> Input:
    """Many links to one column, which is changed again and again under many savepoints."""
    script = ["add hub int"]
    for i in range(15_000):
        script += [f"add c{i} int", f"link c{i} hub"]
    while len(script) < 79_990:
        column = f"c{rng.randrange(15_000)}"
        script += rng.choice(
            [
                ["save s", "retype hub text", "try check", "check"],
                ["rename hub core", "check", "rename core hub", "try rollback none"],
                ["save t", "drop hub", "try check", f"link {column} {column}"],
                ["drop hub", f"try rename {column} hub", "add hub int", "save u"],
                ["save v", "rename hub core", f"retype {column} date", "rollback v"],
            ]
        )
    return (script + rng.choice([[], ["check"], ["rollback s", "rename hub last"]]),)


def edge() -> list[Input]:
    scripts = [
        [],
        ["try check", "check"],
        ["add a int", "rename a a"],
        ["add a int", "rename b a"],
        ["save s", "release s", "rollback s"],
        ["save s", "save t", "rollback s", "rollback s", "release t"],
        ["add a int", "link a a", "retype a text", "check", "rename a b"],
        ["add a int", "add b text", "link a b", "link b c", "check"],
        ["add a int", "link a b", "try check", "add c int", "rename c b"],
    ]
    return [(script,) for script in scripts + [["drop a", line] for line in MALFORMED]]
