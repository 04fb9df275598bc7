from random import Random

Input = tuple[str]


def valid(row: str) -> bool:
    return 1 <= len(row) <= 300 and set(row) <= set("abcd?")


def small(rng: Random) -> Input:
    kinds = rng.sample("abcd", rng.randint(2, 4))
    beads = rng.choices(kinds, k=rng.randint(1, 9))
    for _ in range(rng.randint(0, min(2, 9 - len(beads)))):
        beads[rng.randrange(len(beads))] = "?"
    return ("".join(beads),)


def large(rng: Random) -> Input:
    # Long rows that miss a kind are rare, and a single fixed bead can rule them all out.
    beads = ["?"] * rng.randint(280, 300)
    for _ in range(rng.choice([0, 1, 3, 8])):
        beads[rng.randrange(len(beads))] = rng.choice("abcd")
    return ("".join(beads),)


def edge() -> list[Input]:
    rows = ["a", "d", "?", "??", "?????", "?" * 12, "?" * 40, "?" * 300]
    rows += ["???" + kind * 60 + "???" for kind in "abcd"]
    return [(row,) for row in rows]
