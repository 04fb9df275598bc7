from random import Random

Input = tuple[list[str], int, list[int]]
NAMES = "ABCDEFGH"
LETTERS = "abcdefghijklmnopqrstuvwxyz"


def valid(macros: list[str], depth: int, positions: list[int]) -> bool:
    allowed = set(LETTERS + NAMES[: len(macros)])
    return (
        1 <= len(macros) <= 8
        and all(len(body) <= 12 and set(body) <= allowed for body in macros)
        and 0 <= depth <= 10**15
        and len(positions) <= 12
        and all(0 <= position <= 10**15 for position in positions)
    )


def layered(rng: Random, rings: list[int], doubling: bool) -> list[str]:
    """Rings of macros that call each other in a circle, and also call the next ring."""
    macros: list[str] = []
    for number, size in enumerate(rings):
        first = len(macros)
        later = NAMES[first + size : first + size + sum(rings[number + 1 : number + 2])]
        for member in range(size):
            body = [NAMES[first + (member + 1) % size], *rng.sample(LETTERS, rng.randint(1, 4))]
            if later and (member == 0 or rng.random() < 0.4):
                body += rng.choices(later, k=rng.randint(1, 2))
            if doubling and not later and member == 0:
                body.append(NAMES[first + rng.randrange(size)])
            rng.shuffle(body)
            macros.append("".join(body))
    return macros


def small(rng: Random) -> Input:
    if rng.random() < 0.5:
        rings = [rng.randint(1, 2) for _ in range(rng.randint(1, 3))]
        macros = layered(rng, rings, rng.random() < 0.3)
    else:
        count = rng.randint(1, 5)
        macros = [
            "".join(
                rng.choice(rng.choice([NAMES[:count], LETTERS]))
                for _ in range(rng.randint(0 if index else 2, 4))
            )
            for index in range(count)
        ]
    depth = rng.randint(1, rng.choice([6, 40, 700]))
    top = min(3000, depth * rng.choice([1, 4, 30]))
    return macros, depth, [rng.randint(0, top) for _ in range(12)]


def large(rng: Random) -> Input:
    rings, depth = rng.choice(
        [
            ([3, 4], 10**7),
            ([2, 3, 2], 10**5),
            ([3, 5], 10**14),
            ([1, 2, 3, 2], 10**13),
            ([2, 1, 3, 2], 10**9),
            ([3, 2, 3], 10**7),
        ]
    )
    macros = layered(rng, rings, depth > 10**7 and rng.random() < 0.4)
    depth = rng.randint(depth, 4 * depth)
    if rng.random() < 0.5:
        # With the circle's call in front, the output starts at the deepest level.
        for member in range(rings[0]):
            call = NAMES[(member + 1) % rings[0]]
            macros[member] = call + macros[member].replace(call, "")
    return macros, depth, [rng.randint(0, 10**k) for k in (3, 8, 10, 12, 13, 14, 14, *[15] * 5)]


def edge() -> list[Input]:
    return [
        ([""], 0, []),
        (["a"], 0, [0]),
        (["aB", "b"], 1, [0, 1, 0]),
        (["AA"], 900, [0]),
        (["xAy"], 1000, [999, 1000, 1999, 2000]),
        (["Bx", "Cy", "AzA"], 10**15, [0, 1, 2, 3, 999]),
        (["pBCq", "BB", "rDs", "tC"], 10**14 + 1, [0, 10**14, 10**14 + 1, 15 * 10**13 + 1]),
    ]
