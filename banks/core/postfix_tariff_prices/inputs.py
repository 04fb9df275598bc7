import re
from random import Random

Input = tuple[list[str], list[int]]
OPERANDS = {"fee": 0, "percent": 0, "from": 1, "blocks": 1, "then": 2, "cheaper": 2, "tier": 2}
INSTRUCTION = "then|cheaper|(fee|percent|from|blocks|tier) ([1-9][0-9]{0,5}|1000000)"


def valid(program: list[str], amounts: list[int]) -> bool:
    height = 0
    for instruction in program:
        if not re.fullmatch(INSTRUCTION, instruction):
            return False
        height += 1 - OPERANDS[instruction.split()[0]]
        if height < 1:
            return False
    return (
        height == 1
        and len(program) <= 200
        and len(amounts) <= 500
        and all(0 <= amount <= 10**6 for amount in amounts)
    )


def random_program(rng: Random, size: int, scale: int) -> list[str]:
    n = rng.randint(1, 8) * scale
    if size <= 1:
        return [rng.choice([f"fee {n}", f"percent {rng.choice([29, 50, 90, 150, 300])}"])]
    if size == 2 or rng.random() < 0.3:
        return random_program(rng, size - 1, scale) + [rng.choice([f"from {n}", f"blocks {n}"])]
    left = rng.randint(1, size - 2)
    operands = random_program(rng, left, scale) + random_program(rng, size - 1 - left, scale)
    return operands + [rng.choice(["then", "cheaper", f"tier {n}"])]


def small(rng: Random) -> Input:
    scale = rng.choice([1, 1, 100_000])
    amounts = [rng.randint(0, 10) * scale for _ in range(5)] + [rng.randint(0, 100)]
    return random_program(rng, rng.randint(1, 9), scale), amounts


def large(rng: Random) -> Input:
    amounts = [rng.randint(0, 200_000) for _ in range(500)]
    if rng.random() < 0.3:
        return random_program(rng, 200, 1000), amounts
    # Nested blocks, with a fee between them so that each level has a full block and a rest.
    sizes = sorted(rng.sample(range(1000, 1200), 39))
    layers = [[f"blocks {size}", "then", "percent 50", "then"] for size in sizes]
    fees = [f"fee {rng.randint(1200, 1300)}" for _ in sizes]
    return fees + ["fee 1"] + [step for layer in layers for step in layer], amounts


def edge() -> list[Input]:
    return [
        (["fee 1"], []),
        (["percent 29"], [100, 0]),
        (["percent 1000000", "blocks 1"], [0, 1, 10**6]),
        (["fee 1000000", "blocks 1", "percent 1", "then"], [10**6]),
        (["fee 2", "fee 9", "tier 5"], [0, 5, 6]),
    ]
