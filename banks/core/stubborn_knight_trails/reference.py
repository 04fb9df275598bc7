"""The count follows different rules on the two sides of the line width = 2 * height. Well away
from that line, it is linear in steps of 6 that lead further away. Near the line, it is quadratic
in steps of (12, 6) along it, once the board is big enough. The bounds below come from walking
all boards of up to 400 by 400."""

from functools import cache

MOVES = [(-2, 1), (2, -1), (-1, 2), (1, -2), (-2, -1), (-1, -2), (2, 1), (1, 2)]
WIDE = 4  # The linear rules hold from width - 2 * height >= WIDE and 2 * height - width >= TALL.
TALL = 17
BIG = 17  # The quadratic rule holds from min(width, 2 * height) >= BIG.


def walk(width: int, height: int) -> int:
    stride = width + 2
    free = [False] * (stride * (height + 5))
    for y in range(2, height + 2):
        free[y * stride : y * stride + width] = [True] * width
    jumps = [dx + dy * stride for dx, dy in MOVES]
    square, count = 2 * stride, 1
    while True:
        free[square] = False
        for jump in jumps:
            if free[square + jump]:
                square += jump
                count += 1
                break
        else:
            return count


@cache
def visited(width: int, height: int) -> int:
    steps = (width - 2 * height - WIDE) // 6
    if steps >= 2:
        first = visited(width - 6 * steps, height)
        return first + steps * (visited(width - 6 * steps + 6, height) - first)
    steps = (2 * height - width - TALL) // 12
    if steps >= 2:
        first = visited(width, height - 6 * steps)
        return first + steps * (visited(width, height - 6 * steps + 6) - first)
    steps = (min(width, 2 * height) - BIG) // 12
    if steps >= 3:
        first, second, third = (
            visited(width - 12 * back, height - 6 * back) for back in range(steps, steps - 3, -1)
        )
        bend = third - 2 * second + first
        return first + steps * (second - first) + steps * (steps - 1) // 2 * bend
    return walk(width, height)


def stubborn_knight_trails(boards: list[list[int]]) -> list[int]:
    return [visited(width, height) for width, height in boards]
