from random import Random

Input = tuple[str, list[int]]


def valid(plan: str, moments: list[int]) -> bool:
    return (
        len(plan) <= 300
        and all(" " <= char <= "~" for char in plan)
        and len(moments) <= 200
        and all(0 <= moment <= 10**12 for moment in moments)
    )


def random_plan(rng: Random, depth: int) -> str:
    if depth == 0 or rng.random() < 0.15:
        return rng.choice("abcz") + str(rng.choice([1, 1, 2, 3, 4, 10]))
    if rng.random() < 0.25:
        return f"{rng.randint(1, 3)}*{random_plan(rng, depth - 1)}"
    brackets = rng.choice(["()", "[]", "{}"])
    parts = [random_plan(rng, depth - 1) for _ in range(rng.choice([1, 2, 2, 3]))]
    return brackets[0] + ",".join(parts) + brackets[1]


def small(rng: Random) -> Input:
    plan = random_plan(rng, rng.randint(1, 3))
    if rng.random() < 0.2:
        huge = rng.choice(["100000*100000*", "999999*999999*"]) + rng.choice(["a1", "b100", "c101"])
        plan = rng.choice([f"({plan},{huge})", f"[{huge},{plan}]", f"{{{huge},{plan}}}"])
    if rng.random() < 0.4:
        spot = rng.randint(0, len(plan))
        typo = rng.choice(["", *"()[]{},*0aA -"])
        plan = plan[:spot] + typo + plan[spot + rng.randint(0, 1) :]
    return plan, rng.sample(range(14), rng.randint(4, 14))


def large(rng: Random) -> Input:
    lanes = [
        f"{rng.randint(9000, 9999)}*({rng.randint(500_000, 999_999)}*{random_plan(rng, 1)},"
        f"q{rng.randint(1, 999_999)})"
        for _ in range(7)
    ]
    plan = "[{" + ",".join(lanes[:3]) + "}," + ",".join(lanes[3:]) + "]"
    return plan, [rng.randint(0, 10 ** rng.randint(9, 12)) for _ in range(200)]


def edge() -> list[Input]:
    broken = ["", "()", "a", "7", "a0", "a01", "0*a1", "02*a1", "2*", "a1000000", "1000000*a1"]
    broken += ["(a1,)", "(a1]", "a1,b1", "a1 ", "A1", "ab1", "(a1b1)", "999999*999999*a9)"]
    plans = ["100000*100000*a100", "(100000*100000*a100,b1)", "{a1,999999*999999*999999*b999999}"]
    plans += ["(" * 149 + "a1" + ")" * 149, "1*" * 149 + "a2"]
    return [(plan, [0, 1, 1]) for plan in broken + plans] + [
        ("a1", []),
        ("(", []),
        ("999999*999999*a2", []),
    ]
