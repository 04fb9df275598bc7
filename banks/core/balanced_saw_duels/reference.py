"""A game is lost when the Grundy values of its boards cancel. Computing all boards of up to
4,000 by 4,000 shows that the value is 1 unless the shorter side is one of a few lengths."""

from functools import cache

UNUSUAL = (1, 2, 6, 12, 16, 26, 52, 106, 212, 426, 852, 1706, 3412)


def balanced_saw_duels(games: list[list[list[int]]]) -> list[bool]:
    @cache
    def values(side: int) -> bytearray:
        """The values of the boards that have this side, indexed by their other side."""
        row = bytearray(value(other, side) for other in range(side))
        for long in range(side, top + 1):
            rest = long - 1
            low, high = max(1, (rest + 2) // 3), rest // 2
            # One XOR of two big integers pairs each shorter piece with its longer one.
            shorter = int.from_bytes(row[low : high + 1], "big")
            longer = int.from_bytes(row[rest - high : rest - low + 1], "little")
            options = (shorter ^ longer).to_bytes(max(0, high - low + 1), "big")
            least = 0
            while least in options:
                least += 1
            row.append(least)
        return row

    def value(short: int, long: int) -> int:
        return values(short)[long] if short in UNUSUAL else 1

    top = max((max(board) for boards in games for board in boards), default=0)
    wins = []
    for boards in games:
        total = 0
        for board in boards:
            total ^= value(min(board), max(board))
        wins.append(total != 0)
    return wins
