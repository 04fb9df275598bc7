import re
from random import Random

Input = tuple[str, list[str], list[int]]
WORD = "[a-d]{1,4}"
NUMBER = "(0|[1-9][0-9]*)"


def valid_stage(stage: str) -> bool:
    if bounds := re.fullmatch(f"keep {NUMBER} {NUMBER}", stage):
        return int(bounds[1]) <= int(bounds[2]) <= 10**15
    forms = f"map( {WORD}){{4}}|squeeze {WORD}|insert [a-d][a-d] {WORD}|reverse"
    return re.fullmatch(forms, stage) is not None


def valid(text: str, stages: list[str], positions: list[int]) -> bool:
    return (
        re.fullmatch("[a-d]{0,20}", text) is not None
        and len(stages) <= 120
        and all(valid_stage(stage) for stage in stages)
        and len(positions) <= 60
        and all(0 <= position <= 10**15 for position in positions)
    )


def word(rng: Random, letters: str, shortest: int, longest: int) -> str:
    return "".join(rng.choices(letters, k=rng.randint(shortest, longest)))


def local_stage(rng: Random, letters: str) -> str:
    insert = f"insert {word(rng, letters, 2, 2)} {word(rng, letters, 1, 3)}"
    squeeze = f"squeeze {word(rng, letters, 1, 4)}"
    return rng.choice([insert, insert, squeeze, squeeze, "reverse"])


def small(rng: Random) -> Input:
    letters = rng.choice(["ab", "abc", "abcd"])
    stages = [local_stage(rng, letters) for _ in range(rng.randint(1, 6))]
    for _ in range(rng.randint(1, 4)):
        stages.append("map " + " ".join(word(rng, letters, 1, 3) for _ in range(4)))
    for _ in range(rng.randint(0, 2)):
        start = rng.randint(0, 4)
        stages.append(f"keep {start} {start + rng.randint(0, 30)}")
    rng.shuffle(stages)
    return word(rng, letters, 2, 8), stages, [*range(16), *rng.sample(range(16, 90), 8)]


def large(rng: Random) -> Input:
    stages: list[str] = []
    runs = 4  # roughly a lower bound on the number of runs of equal letters
    while len(stages) < 116 or (len(stages) < 120 and runs < 10**12):
        if runs > 10**13 and rng.random() < 0.3:
            runs = min(runs, 10**15)
            start = rng.randrange(runs // 2)
            runs = rng.randint(runs // 10**4, runs // 2)
            stages.append(f"keep {start} {start + runs}")
            runs //= 2
        elif rng.random() < 0.45:
            heads = rng.sample("abcd", 4)
            words = [h + rng.choice("abcd".replace(h, "")) + word(rng, "abcd", 1, 2) for h in heads]
            stages.append("map " + " ".join(words))
            runs *= 2
        else:
            stages.append(local_stage(rng, "abcd"))
    positions = [rng.randrange(10**k) for k in range(1, 16)]
    positions += [rng.randrange(min(runs, 10**15)) for _ in range(45)]
    return "abcd" + word(rng, "abcd", 0, 16), stages, positions


def edge() -> list[Input]:
    return [
        ("", [], []),
        ("", ["map a b c d", "reverse", "squeeze a", "insert aa b", "keep 0 5"], [0]),
        ("abc", ["keep 3 9", "map aa bb cc dd"], [0, 1]),
        ("aaa", ["keep 1 1000000000000000", "insert aa aa"], [3, 4, 10**15, 3]),
        ("aaaa", ["squeeze aa", "keep 0 0"], [0]),
    ]
