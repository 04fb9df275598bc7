from random import Random

Input = tuple[list[str], int]


def valid(floor: list[str], reverse_limit: int) -> bool:
    return (
        1 <= len(floor) <= 60
        and all(len(line) == len(floor[0]) <= 60 and set(line) <= set(".o#RS") for line in floor)
        and "".join(floor).count("S") == 1
        and 0 <= reverse_limit <= 3
    )


def random_floor(rng: Random, height: int, width: int, kinds: str) -> list[str]:
    grid = [rng.choices(kinds, k=width) for _ in range(height)]
    grid[rng.randrange(height)][rng.randrange(width)] = "S"
    return ["".join(line) for line in grid]


def small(rng: Random) -> Input:
    kinds = rng.choice(["....oooRR#", "..oooRR", "...ooR"])
    return random_floor(rng, rng.randint(2, 6), rng.randint(2, 5), kinds), rng.randint(0, 3)


def large(rng: Random) -> Input:
    floor = random_floor(rng, 60, 60, rng.choice(["ooooooo.RR", "oooooo....RR#"]))
    return floor, rng.randint(1, 3)


def edge() -> list[Input]:
    corridor = ["S#", ".#", ".#", ".#", ".#", "oR"]
    detours = [["RoR", "So."], ["RR", "oo", "Ro", "So"], ["Sooo", "oRRR"]]
    bend = ["RS##", "#.##", "Ro.R"]
    return [(["S"], 0), (["R", "S", "R"], 0), (["RSR"], 3)] + [
        (floor, limit) for floor in (corridor, bend, *detours) for limit in range(4)
    ]
