from bisect import bisect_right
from itertools import accumulate

# Beyond this, the losing squares above the main diagonal take the diagonals one by one, and so do
# those below it. The pits have then only left their mark on the gaps between the squares.
REGULAR = 1000
# Gap words: word 0 is [1], word 1 is [2], and word d is word d - 2 followed by word d - 1.
LENGTHS, SPANS = [1, 1], [1, 2]
for _ in range(90):
    LENGTHS.append(LENGTHS[-1] + LENGTHS[-2])
    SPANS.append(SPANS[-1] + SPANS[-2])


def first_losses(pits: list[list[int]], count: int) -> list[int]:
    blocked = [0] * count
    for x, y in pits:
        blocked[x] |= 1 << y
    rows = diagonals = 0
    losses = []
    for x in range(count):
        taken = rows | diagonals | blocked[x]
        free = ~taken & (taken + 1)
        losses.append(free.bit_length() - 1)
        rows |= free
        diagonals = (diagonals | free) << 1
    return losses


def walk(word: int, distance: int) -> tuple[int, int]:
    """How many gaps of the word fit in the distance, and what remains of the distance."""
    if word < 2:
        return 0, distance
    if distance < SPANS[word - 2]:
        return walk(word - 2, distance)
    gaps, rest = walk(word - 1, distance - SPANS[word - 2])
    return gaps + LENGTHS[word - 2], rest


def pitted_board_losses(pits: list[list[int]], columns: list[int]) -> list[int]:
    losses = first_losses(pits, 3 * REGULAR)
    upper = [(x, y) for x, y in enumerate(losses) if y > x >= REGULAR]
    lower = [(y, x) for x, y in enumerate(losses) if x > y >= REGULAR]
    # The rows that the upper squares leave free are those of the lower squares, and likewise for
    # columns. So after a seed, each family's gaps are the other's with 1 -> 2 and 2 -> 1, 2.
    seeds = [
        [b[0] - a[0] for a, b in zip(family, family[1:]) if a[0] < other[0][1]]
        for family, other in ((upper, lower), (lower, upper))
    ]
    words = [depth + gap - 1 for depth in range(64) for gap in seeds[depth % 2]]
    origin, origin_row = upper[0]
    starts = list(accumulate((SPANS[word] for word in words), initial=origin))
    counts = [0, *accumulate(LENGTHS[word] for word in words)]
    next_lower = next(x - y for x, y in enumerate(losses) if x > origin and x > y)

    def losing_row(x: int) -> int:
        if x < len(losses):
            return losses[x]
        piece = bisect_right(starts, x) - 1
        gaps, rest = walk(words[piece], x - starts[piece])
        gaps += counts[piece]
        if rest == 0:
            return x + origin_row - origin + gaps
        return x - next_lower - (x - origin - gaps - 1)

    return [losing_row(x) for x in columns]
