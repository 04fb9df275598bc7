import re
from itertools import product
from random import Random

Input = tuple[str, dict[str, str]]
MALFORMED = ["", "01", "00a", "a2", "2 a", " 1", "-1", "1000000", "2a3"]


def valid(order: str, packs: dict[str, str]) -> bool:
    return (
        len(packs) <= 300
        and all(re.fullmatch("[a-z]{1,8}", name) for name in packs)
        and all(re.fullmatch("[a-z0-9+ -]{0,60}", text) for text in [order, *packs.values()])
    )


def random_quantity(rng: Random, names: list[str], numbers: list[str]) -> str:
    terms = [
        rng.choice(numbers) + rng.choice([*names, *names, ""]) for _ in range(rng.randint(1, 3))
    ]
    return "+".join(term or "1" for term in terms)


def small(rng: Random) -> Input:
    names = ["a", "b", "ab", "e"][: rng.randint(1, 4)]
    numbers = ["", "0", "2", "10"] + rng.choice([[], [], ["999999"] * 4])
    packs = {name: random_quantity(rng, names[i + 1 :], numbers) for i, name in enumerate(names)}
    order = random_quantity(rng, names[:2], numbers)
    for _ in range(rng.choice([0, 0, 1, 2, 3])):
        name = rng.choice(names)
        fault = rng.choice([rng.choice(MALFORMED), "z", name, "0a"])
        packs[name] = rng.choice([f"{fault}+{packs[name]}", f"{packs[name]}+{fault}"])
    if rng.random() < 0.05:
        order += "+" + rng.choice([*MALFORMED, "z"])
    return order, packs


def large(rng: Random) -> Input:
    # Each pack uses the next few, so the number of routes is exponential.
    names = ["".join(letters) for letters in product("abcdefg", repeat=3)][:300]
    packs = {name: str(rng.randint(1, 9)) for name in names}
    for i, name in enumerate(names[:-3]):
        packs[name] += f"+{names[i + 1]}+0{names[i + 2]}+0{names[i + 3]}"
    if rng.random() < 0.5:
        for i, name in enumerate(names[:-3]):
            packs[name] = f"2{names[i + 1]}+{names[i + 2]}+3{names[i + 3]}"
        return f"0{names[0]}+{names[rng.randint(280, 295)]}", packs
    return f"{rng.randint(1, 999)}{names[0]}", packs


def edge() -> list[Input]:
    return [
        ("", {}),
        ("1+", {}),
        ("0z", {}),
        ("1000a", {"a": "1000b", "b": "1000"}),
        ("1000a+1", {"a": "1000b", "b": "1000"}),
        ("a+z+b", {"a": "a", "b": ""}),
        ("a+z", {"a": "a"}),
        ("999999a+b", {"a": "999999", "b": "0b"}),
        ("0a", {"a": "999999b", "b": "999999"}),
        *((text, {"a": "1"}) for text in MALFORMED[1:]),
    ]
