from random import Random

Input = tuple[list[int], str]


def valid(parents: list[int], tokens: str) -> bool:
    return (
        1 <= len(tokens) <= 80
        and set(tokens) <= set("abc")
        and len(parents) == len(tokens) - 1
        and all(0 <= parent <= i for i, parent in enumerate(parents))
    )


def random_tokens(rng: Random, size: int) -> str:
    return "".join(rng.choices(rng.choice(["abc", "abc", "aabbc", "accc", "abbbc"]), k=size))


def small(rng: Random) -> Input:
    size = max(rng.randint(2, 9), rng.randint(2, 8))
    reach = rng.choice([2, 4, 9])
    return [rng.randint(max(0, i - reach), i) for i in range(size - 1)], random_tokens(rng, size)


def large(rng: Random) -> Input:
    hubs, spokes = rng.choice([(1, 26), (1, 40), (4, 35), (80, 80), (12, 30)])
    parents = [
        rng.randint(0, min(i, hubs - 1)) if i < spokes else rng.randint(1, spokes)
        for i in range(79)
    ]
    return parents, random_tokens(rng, 80)


def edge() -> list[Input]:
    return [
        ([], "c"),
        ([0], "ab"),
        ([0, 0, 0, 0], "abcbc"),
        ([0, 1, 1], "bbbb"),
        ([0] * 79, "abcc" * 20),
        (list(range(79)), "abacb" * 16),
    ]
