from random import Random

Input = tuple[str, int, int, int]


def valid(checks: str, raise_after: int, clear_after: int, alerts: int) -> bool:
    return (
        len(checks) <= 500
        and set(checks) <= set("PF?")
        and 1 <= raise_after <= 8
        and 1 <= clear_after <= 8
        and 0 <= alerts <= 30
    )


def small(rng: Random) -> Input:
    checks = ["?"] * rng.randint(2, 9) + rng.choices("PF", k=rng.randint(0, 6))
    rng.shuffle(checks)
    raise_after, clear_after = rng.randint(1, 3), rng.randint(1, 3)
    alerts = rng.randint(0, min(3, len(checks) // (raise_after + clear_after)))
    return "".join(checks), raise_after, clear_after, alerts


def large(rng: Random) -> Input:
    checks = "".join(rng.choices("??????????PF", k=490)) + "?" * 10
    return checks, rng.randint(3, 8), rng.randint(3, 8), rng.randint(10, 20)


def edge() -> list[Input]:
    return [
        ("", 1, 1, 0),
        ("", 1, 1, 1),
        ("F", 1, 1, 0),
        ("F", 2, 1, 0),
        ("FP" * 30, 1, 1, 30),
        ("FP" * 31, 1, 1, 30),
        ("F" * 7 + "??" + "P" * 7, 8, 8, 1),
    ]
