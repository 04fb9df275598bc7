"""The sort inserts the items one by one into a sorted prefix. One move parks the greatest item
and leaves the rest descending, so each of them is inserted anew.

Those inner insertions involve only a stretch of the sorted prefix and at most one smaller item.
Their costs are tabulated by the stretch's right end, with running sums over its left end.
"""

from bisect import bisect_left

MODULUS = 1_000_000_007


def insertion_moves(row: list[int], place: int) -> int:
    """Moves to insert row[place], the first of its value, into the rest of the sorted row."""
    # For the stretch from i to the current end, the moves to insert:
    plain: list[int] = []  # row[i] into the rest of the stretch
    padded: list[int] = []  # the same, when a smaller item lies in front
    under: list[int] = []  # a smaller item into the whole stretch
    for end in range(len(row) - 1):
        next_plain, next_padded, next_under = [0] * (end + 1), [0] * (end + 1), [1] * (end + 1)
        all_padded = 0
        inner = 0
        for i in range(end - 1, -1, -1):
            inner = inner + plain[i] if row[i] == row[i + 1] else all_padded
            if row[i] != row[end]:
                next_plain[i] = (1 + inner) % MODULUS
                next_padded[i] = (1 + inner + under[i]) % MODULUS
            all_padded += padded[i]
            next_under[i] = 1 + all_padded
        plain, padded, under = next_plain, next_padded, next_under
    moves = 1 + sum(plain[:place])
    for i in range(place + 1, len(row) - 1):
        moves += plain[i - 1] if row[i] == row[place] else padded[i]
    return moves


def recoil_sort_moves(items: list[int]) -> int:
    row: list[int] = []
    moves = 0
    for item in items:
        place = bisect_left(row, item)
        row.insert(place, item)
        if item < row[-1]:
            moves += insertion_moves(row, place)
    return moves % MODULUS
