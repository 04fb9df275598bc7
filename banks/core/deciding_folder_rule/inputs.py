import re
from random import Random

Input = tuple[list[list[str]], str, list[str], list[str]]
NAME = "[a-z]{1,8}"
PATH = f"/|(/{NAME}){{1,6}}"


def valid(rules: list[list[str]], user: str, groups: list[str], folders: list[str]) -> bool:
    return (
        len(rules) <= 200
        and len(groups) <= 10
        and len(folders) <= 200
        and all(re.fullmatch(NAME, name) for name in [user, *groups])
        and all(re.fullmatch(PATH, folder) for folder in folders)
        and all(
            len(rule) == 3
            and re.fullmatch(PATH, rule[0])
            and re.fullmatch(rf"\*|@?{NAME}", rule[1])
            and rule[2] in ("allow", "deny", "lock", "seal")
            for rule in rules
        )
    )


def random_rules(rng: Random, paths: list[str], count: int) -> list[list[str]]:
    subjects = ["u", "u", "u", "*", "*", "@g", "@g", "@h", "@u", "g"]
    weights = [5, 3, rng.choice([0, 1, 4]), rng.choice([1, 2])]
    effects = rng.choices(["allow", "deny", "lock", "seal"], weights, k=count)
    return [[rng.choice(paths), rng.choice(subjects), effect] for effect in effects]


def small(rng: Random) -> Input:
    paths = ["/", "/a", "/a/b", "/a/b/a", "/ab", "/b"]
    rules = random_rules(rng, paths[: rng.randint(2, 6)], rng.randint(2, 12))
    return rules, "u", rng.sample(["g", "h", "u"], rng.randint(0, 3)), rng.sample(paths, 4)


def large(rng: Random) -> Input:
    paths = ["/" + "/".join(rng.choices(["a", "ab", "b"], k=rng.randint(1, 6))) for _ in range(200)]
    return random_rules(rng, paths, 200), "u", ["g", "h"], paths


def edge() -> list[Input]:
    return [
        ([], "u", [], []),
        ([], "u", [], ["/"]),
        ([["/", "u", "allow"], ["/", "u", "lock"]], "u", [], ["/"]),
        ([["/", "*", "lock"], ["/", "u", "allow"], ["/", "u", "deny"]], "u", [], ["/"]),
        ([["/a", "*", "seal"], ["/a", "*", "allow"]], "u", ["g", "g"], ["/a", "/a"]),
        ([["/", "*", "lock"], ["/", "u", "lock"]], "u", [], ["/a"]),
    ]
