"""The lengths at a depth come from powers of one matrix, saturated above every position.

The descent to a position soon circles through the same calls. The text skipped in 2^j such
circles is linear in the lengths, so the circles are taken many at a time, greatest power first.
"""

from functools import cache
from operator import mul

CAP = 2 * 10**15
SHALLOW = 500  # below this depth, calls are followed one at a time
BITS = 50
Vector = list[int]
Matrix = list[Vector]


def apply(matrix: Matrix, vector: Vector) -> Vector:
    return [min(CAP, sum(map(mul, row, vector))) for row in matrix]


def product(left: Matrix, right: Matrix) -> Matrix:
    columns = [list(column) for column in zip(*right)]
    return [apply(columns, row) for row in left]


def depth_capped_expansion(macros: list[str], depth: int, positions: list[int]) -> str:
    count = len(macros)
    # The last coordinate stands for a plain letter.
    bodies = [[ord(c) - ord("A") if c.isupper() else count for c in body] for body in macros]

    def tally(symbols: list[int]) -> Vector:
        return [symbols.count(symbol) for symbol in range(count + 1)]

    step = [tally(body) for body in bodies] + [tally([count])]
    identity = [tally([symbol]) for symbol in range(count + 1)]
    powers = [step]
    for _ in range(BITS):
        powers.append(product(powers[-1], powers[-1]))

    @cache
    def lengths(level: int) -> Vector:
        if not level:
            return tally([count])
        return apply(powers[(level & -level).bit_length() - 1], lengths(level & (level - 1)))

    @cache
    def circle_sums(period: int) -> list[Matrix]:
        """For each j, the sum of the first 2^j powers of step^period, from the 0th."""
        power = identity
        for _ in range(period):
            power = product(power, step)
        sums = [identity]
        for _ in range(BITS):
            later = product(sums[-1], power)
            sums.append([[a + b for a, b in zip(*rows)] for rows in zip(sums[-1], later)])
            power = product(power, power)
        return sums

    def letter_at(position: int) -> str:
        macro, level = 0, depth
        if position >= lengths(level)[macro]:
            return "."
        path: list[tuple[int, int]] = []
        while True:
            visited = [caller for caller, _ in path]
            if level > SHALLOW and macro in visited:
                circle = path[visited.index(macro) :]
                skipped = [0] * (count + 1)
                for caller, index in circle:
                    deeper = product([skipped], step)[0]
                    skipped = [a + b for a, b in zip(deeper, tally(bodies[caller][:index]))]
                for bit in reversed(range(BITS)):
                    target = level - (len(circle) << bit)
                    if target >= 0:
                        below = lengths(target)
                        offset = sum(map(mul, skipped, apply(circle_sums(len(circle))[bit], below)))
                        if offset <= position < offset + below[macro]:
                            level, position = target, position - offset
                path = []
            level -= 1
            below = lengths(level)
            index = 0
            while position >= below[bodies[macro][index]]:
                position -= below[bodies[macro][index]]
                index += 1
            if bodies[macro][index] == count:
                return macros[macro][index]
            path.append((macro, index))
            macro = bodies[macro][index]

    return "".join(letter_at(position) for position in positions)
