import re
from random import Random

Input = tuple[list[str]]
MARKS = "(Z*[A-Y])*"
ROMAN = "(?=[ivx])x{0,3}(ix|iv|v?i{0,3})"
LABEL = re.compile(rf"[0-9]{{1,4}}{MARKS}(\.[a-z]{{1,3}}{MARKS}(\.{ROMAN}{MARKS})?)?")
UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
STEMS = [
    ["0", "2", "02", "9", "10", "0010", "9999"],
    ["a", "b", "i", "v", "z", "aa", "ab", "ba", "ix", "aaa"],
    ["x" * (value // 10) + UNITS[value % 10] for value in range(1, 40)],
]


def valid(labels: list[str]) -> bool:
    return len(labels) <= 20_000 and all(
        len(label) <= 30 and LABEL.fullmatch(label) for label in labels
    )


def random_part(rng: Random, stems: list[str]) -> str:
    marks = rng.choices(["A", "B", "Y", "ZA", "ZB", "ZZY"], k=rng.choice([0, 0, 1, 2]))
    return rng.choice(stems) + "".join(marks)


def small(rng: Random) -> Input:
    stems = [rng.sample(choices, rng.choice([1, 2, 4])) for choices in STEMS]
    parts = [random_part(rng, choices) for choices in stems]
    labels = []
    for _ in range(rng.randint(2, 10)):
        position = rng.choice([0, 1, 2, 2])
        parts[position] = random_part(rng, stems[position])
        labels.append(".".join(parts[: rng.choice([1, 2, 3, 3, 3])]))
    rng.shuffle(labels)
    return (labels,)


def large(rng: Random) -> Input:
    pools = [[random_part(rng, stems) for _ in range(150)] for stems in STEMS]
    return ([".".join(map(rng.choice, pools[: rng.randint(2, 3)])) for _ in range(20_000)],)


def edge() -> list[Input]:
    return [
        (["0"],),
        (["7", "07", "7"],),
        (["1ZA", "1.zzz", "1ZZA", "1", "1A"],),
        (["1.a." + stem for stem in sorted(STEMS[2])],),
        (["1.ix", "1.v", "1.x", "1.iv"],),
    ]
