from random import Random
from string import ascii_lowercase

Input = tuple[dict[str, str], int, str]
MALFORMED = [
    *["", "-1", "1*-1", "1 +1", "1234567", "b[+1]", "b[--1]", "b[]", "b[ROW]", "bb", "2(3)", "()"],
    *["IF(1,2)", "EDGE(1,2,3)", "SAFE(1)", "(1,2)", "(1", "1)", "ROW[1]", "B", "1+", "b[0000001]"],
]


def valid(formulas: dict[str, str], rows: int, wanted: str) -> bool:
    return (
        1 <= len(formulas) <= 5
        and {wanted, *formulas} <= set(ascii_lowercase)
        and all(
            len(text) <= 60 and text.isascii() and text.isprintable() for text in formulas.values()
        )
        and 1 <= rows <= 500
    )


def expression(rng: Random, column: str, depth: int) -> str:
    if depth == 0 or rng.random() < 0.15:
        later = rng.choice([name for name in "bc" if name > column] or ["ROW"])
        shifted = f"{rng.choice('abc')}[{rng.choice([-1, -1, -2, 0, 1])}]"
        plain = rng.choice(["0", "1", "2", "03", "7", "500000"])
        return rng.choice([later, later, shifted, plain, plain, "ROW", "(ROW-2)", "(1-ROW)"])
    x, y = (expression(rng, column, depth - 1) for _ in range(2))
    z = expression(rng, column, 0)
    operator = rng.choice("+-*/")
    forms = [f"{x}{operator}{y}", f"({x}){operator}{y}", f"IF({z},{x},{y})"]
    return rng.choices([*forms, f"EDGE({x},{y})", f"SAFE({x},{y})"], [4, 2, 1, 1, 1])[0]


def small(rng: Random) -> Input:
    formulas = {name: expression(rng, name, rng.randint(1, 2)) for name in "abc"}
    guard = rng.choice(["{}", "EDGE({},8)", "SAFE({},9)", "SAFE(EDGE({},8),9)"])
    formulas["a"] = guard.format(formulas["a"])
    for chance, spoiler in ((0.07, "+z"), (0.06, "+" + rng.choice(MALFORMED))):
        if rng.random() < chance:
            formulas[rng.choice("abc")] += spoiler
    return formulas, rng.randint(1, 4), "a"


def large(rng: Random) -> Input:
    """Cells that are reached by very many routes, and that often fail."""
    n = rng.randint(2, 99)
    formulas = rng.choice(
        [
            {"a": f"EDGE(b,ROW*{n})+c", "b": "EDGE(b[1],b[2])", "c": "EDGE((c[1]+c[2])/2,ROW)+1"},
            {
                "a": f"SAFE(b,ROW-{n})+EDGE(d,1)",
                "b": "IF(ROW-500,SAFE(c[1],b[1]),1/0)",
                "c": "SAFE(b,b)+1",
                "d": "IF(ROW/250,ROW,EDGE(d[-1],d[-2]))",
            },
            {
                "a": "SAFE(b,0-ROW)",
                "b": "SAFE(c,c)",
                "c": "EDGE(d,d)",
                "d": "SAFE(e,e)",
                "e": f"EDGE(b[1]+b[2]-b[1]+{n * 100 + 9000},1)",
            },
        ]
    )
    return formulas, 500, "a"


def edge() -> list[Input]:
    cases = [
        *["a", "SAFE(EDGE(a,1),1)", "a[1]+1/0", "1/0+a[9]", "0*b[5]", "999999+1-1", "0-999999"],
        *["IF(1,1,z)", "b[-0]+b[000000]", "8-3-2+24/4/2", "EDGE(1/0,1)", "SAFE(b[1],1)"],
        *["IF(ROW-1,a[-1],a[1])", "SAFE(999999*999999,0-7/2)", "EDGE(b[1],b[1])"],
    ]
    inputs: list[Input] = [({"a": text, "b": "ROW"}, 2, "a") for text in cases]
    inputs += [({"a": "z", "b": text}, 1, "a") for text in MALFORMED]
    return [*inputs, ({"a": "1"}, 1, "b"), ({"a": "1", "b": "q"}, 1, "a")]
