from random import Random

Input = tuple[list[str], int, int]
FAULTS = [
    "",
    "9",
    "-9",
    "1-",
    "1-9-9",
    "+1-9",
    "1- 9",
    "0-9 ",
    "0-1_0",
    "()",
    "a-b",
    "9-8",
    "(",
    ")",
]


def valid(route: list[str], header: int, payload: int) -> bool:
    return (
        len(route) <= 500
        and all(len(item) <= 15 and item.isascii() and item.isprintable() for item in route)
        and 0 <= header <= 100
        and 1 <= payload <= 10**15
    )


def random_route(rng: Random, header: int, depth: int) -> list[str]:
    route = []
    for _ in range(rng.choice([1, 2, 2, 3])):
        if depth and rng.random() < 0.4:
            route += ["(", *random_route(rng, header, depth - 1), ")"]
        high = header + rng.randint(1, rng.choice([6, 14]))
        low = rng.choice([0, 0, min(high, header + 2), rng.randint(0, high)])
        route.append(f"{low:0{rng.choice([1, 1, 1, 2])}}-{high}")
    return route


def small(rng: Random) -> Input:
    header = rng.randint(0, 3)
    route = [f"0-{header + rng.randint(4, 20)}", *random_route(rng, header, 2)]
    if rng.random() < 0.4:
        fault = rng.choice([*FAULTS, f"0-{header}", f"0-{header}"])
        route.insert(rng.randint(0, len(route)), fault)
    return route, header, rng.randint(1, 45)


def large(rng: Random) -> Input:
    # Links narrow steadily through nested tunnels, so that pieces are cut again and again.
    route: list[str] = []
    high = 10**9
    depth = 0
    opening = rng.choice([0.1, 0.3])
    while len(route) + 2 * depth < 490:
        if rng.random() < opening:
            route.append("(")
            depth += 1
        elif depth and rng.random() < 0.1:
            route.append(")")
            depth -= 1
        high = max(200, high * rng.randint(93, 99) // 100)
        low = min(high // 20, 9999) if rng.random() < 0.02 else 0
        route.append(f"{low}-{high}")
    for _ in range(depth):
        route += [")", f"0-{rng.randint(200, 9000)}"]
    return route, rng.randint(1, 100), rng.randint(10**14, 10**15)


def edge() -> list[Input]:
    return [
        ([], 0, 1),
        (["(", ")", "5-5"], 4, 1),
        ([")", "("], 1, 1),
        (["9-9", "0-1"], 1, 1),
        (["0-5", "(", "(", "3-6", ")", "0-4", ")", "0-9"], 1, 10),
        (["0-1", "(", "0-1", ")", "1-1"], 0, 1_000_000_007),
    ]
