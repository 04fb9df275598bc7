from typing import Callable

Tariff = Callable[[int], int]
LIMIT = 1_000_000


def build(word: str, n: int, stack: list[Tariff]) -> Tariff:
    """Pops the operands and closes over them.

    f(N) is computed here, once: computing it on each call doubles the work at every level.
    """
    if word == "fee":
        return lambda x: min(LIMIT, x + n)
    if word == "percent":
        return lambda x: min(LIMIT, x * n // 100)
    top = stack.pop()
    if word == "from":
        return lambda x: top(x) if x >= n else x
    if word == "blocks":
        block = top(n)
        return lambda x: min(LIMIT, x // n * block + (top(x % n) if x % n else 0))
    below = stack.pop()
    if word == "then":
        return lambda x: top(below(x))
    if word == "cheaper":
        return lambda x: min(below(x), top(x))
    first_tier = below(n)
    return lambda x: below(x) if x <= n else min(LIMIT, first_tier + top(x - n))


def postfix_tariff_prices(program: list[str], amounts: list[int]) -> list[int]:
    stack: list[Tariff] = []
    for instruction in program:
        word, _, number = instruction.partition(" ")
        stack.append(build(word, int(number or 0), stack))
    return [stack[0](amount) for amount in amounts]
