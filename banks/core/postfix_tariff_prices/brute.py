OPERANDS = {"fee": 0, "percent": 0, "from": 1, "blocks": 1, "then": 2, "cheaper": 2, "tier": 2}


def price(program: list[str], x: int) -> int:
    # The last instruction is the outermost one. Its operands are slices of the rest.
    words = program[-1].split()
    word, n = words[0], int(words[1]) if len(words) > 1 else 0
    f = g = program[:-1]
    if OPERANDS[word] == 2:
        cut, missing = len(g), 1
        while missing:
            cut -= 1
            missing += OPERANDS[g[cut].split()[0]] - 1
        f, g = g[:cut], g[cut:]
    if word == "fee":
        result = x + n
    elif word == "percent":
        result = x * n // 100
    elif word == "from":
        result = price(f, x) if x >= n else x
    elif word == "blocks":
        result = x // n * price(f, n)
        if x % n:
            result += price(f, x % n)
    elif word == "then":
        result = price(g, price(f, x))
    elif word == "cheaper":
        result = min(price(f, x), price(g, x))
    else:
        result = price(f, x) if x <= n else price(f, n) + price(g, x - n)
    return min(result, 1_000_000)


def postfix_tariff_prices(program: list[str], amounts: list[int]) -> list[int]:
    return [price(program, amount) for amount in amounts]
