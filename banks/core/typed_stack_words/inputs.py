import re
from random import Random

Input = tuple[list[str], int, list[int]]
BASIC = ["+a", "+b", "+c", "-a", "-b", "-c", "swap", "swap", "swap"]


def valid(words: list[str], limit: int, depths: list[int]) -> bool:
    token = "[a-z0-9+-]{1,4}"
    return (
        1 <= len(words) <= 200
        and all(re.fullmatch(f"({token}( {token})*)?", word) for word in words)
        and sum(len(word.split()) for word in words) <= 600
        and 0 <= limit <= 10**15
        and len(depths) <= 40
        and all(0 <= depth <= 10**15 for depth in depths)
    )


def attempt(stack: str, steps: list[str]) -> tuple[str, int] | None:
    peak = len(stack)
    for step in steps:
        if step[0] == "+":
            stack += step[1]
        elif step == "swap" and len(stack) > 1:
            stack = stack[:-2] + stack[-1] + stack[-2]
        elif stack.endswith(step[1]):
            stack = stack[:-1]
        else:
            return None
        peak = max(peak, len(stack))
    return stack, peak


def small(rng: Random) -> Input:
    # Record a run that works, then fold stretches of it into words, and reuse those words.
    flat = {token: [token] for token in BASIC}
    words: list[list[str]] = []
    main: list[str] = []
    stack, peak = "", 0
    for _ in range(rng.randint(8, 70)):
        token = rng.choice(rng.choice([BASIC, list(flat)]))
        after = attempt(stack, flat[token])
        if after is None or len(flat[token]) > 60:
            continue
        stack, peak = after[0], max(peak, after[1])
        main.append(token)
        if len(main) > 2 and rng.random() < 0.3:
            size = rng.randint(2, min(4, len(main)))
            start = rng.randint(0, len(main) - size)
            name = str(len(words))
            words.append(main[start : start + size])
            flat[name] = [step for inner in words[-1] for step in flat[inner]]
            main[start : start + size] = [name]
    words.append(main)
    limit = peak + rng.choice([0, 0, 0, 1, 50, 50, -1, -rng.randint(0, peak)])
    if rng.random() < 0.45:
        word = rng.choice(words)
        wrong = rng.choice([*BASIC, "-a", "-b", "-c", "", "", ""])
        if rng.random() < 0.15:
            wrong = rng.choice(["+d", "00", "-1", "+0", "dup", "a", str(len(words) - 1), "+ab"])
        place = rng.randint(0, len(word))
        word[place : place + rng.randint(0, 1)] = wrong.split()
    if rng.random() < 0.1:
        main += ["-" + kind for kind in stack[:0:-1]] + rng.choice([["swap"], ["-a", "-a"]])
    return [" ".join(word) for word in words], max(0, limit), list(range(min(40, len(stack) + 2)))


def misaligned(rng: Random, faulty: bool) -> Input:
    """Push Fibonacci strings and pop them as palindromes, so that the calls never line up."""
    push = rng.choice(["+{}", "+{} swap"])
    top = rng.randint(55, 63)
    words: list[str] = []
    for form in (push, "swap -{}", "-{}"):
        base = len(words)
        words += [form.format("a"), f"{base} {form.format('b')}"]
        words += [f"{base + n - 1} {base + n - 2}" for n in range(2, top + 1)]
    carrying, plain = top + 1, 2 * top + 2

    def grow(level: int) -> str:
        # Leaves the string without its last two letters, which reads the same both ways.
        ending = "-b -a" if level % 2 else "-a -b"
        return f"+c {level} -c {ending}" if "swap" in push else f"{level} {ending}"

    main = ["+c +a", grow(top)]
    for _ in range(5):
        level = rng.randint(top - 12, top - 2)
        main += [grow(level + 2), rng.choice([f"+b {carrying + level} -b", f"{plain + level}"])]
        main.append(rng.choice(["swap", "+c", "+c swap"]))
    if faulty:
        # The second order of the two halves differs only in the last two letters.
        main += [grow(top), f"{plain + top - 4} {plain + top - 3}"]
    depths = [rng.randrange(10 ** rng.randint(9, 13)) for _ in range(36)] + [0, 1, 2, 10**15]
    return [*words, " ".join(main)], 10**15, depths


def large(rng: Random) -> Input:
    return misaligned(rng, faulty=False)


def edge() -> list[Input]:
    return [
        misaligned(Random(1), faulty=True),
        ([""], 0, [0]),
        (["+a"], 0, []),
        (["0"], 5, []),
        (["+d", "-a"], 5, []),
        (["+a -b", "+c"], 1, [0, 1, 0]),
        (["+a swap"], 1, []),
        (["+a -b +a +a"], 1, []),
        (["+a +a -b"], 1, []),
        (["swap swap", "+a 0"], 9, [0]),
        (["swap swap", "+a +b 0"], 2, [0, 1]),
        (["+a"] + [f"{n} {n}" for n in range(150)] + ["+b 150 -c"], 10**15, []),
        (["+a +b swap -a -b"] + [f"{n} {n}" for n in range(150)] + ["+c 150"], 3, [0, 1]),
    ]
