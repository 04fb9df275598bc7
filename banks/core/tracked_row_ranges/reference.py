from itertools import accumulate


class Marks:
    """Positions that never pass each other, kept as a Fenwick tree of their gaps."""

    def __init__(self, positions: set[int]) -> None:
        self.original = sorted(positions)
        sums = [0, *self.original]
        self.gaps = [later - earlier for earlier, later in zip(sums, sums[1:])]
        self.tree = [sums[i] - sums[i & (i - 1)] for i in range(len(sums))]

    def first_after(self, row: int) -> tuple[int, int]:
        """The index of the first mark beyond `row`, and how far the mark before it falls short."""
        tree, size = self.tree, len(self.tree)
        index = 0
        step = 1 << size.bit_length()
        while step := step >> 1:
            if index + step < size and tree[index + step] <= row:
                index += step
                row -= tree[index]
        return index, row

    def widen(self, index: int, amount: int) -> None:
        tree, size = self.tree, len(self.tree)
        self.gaps[index] += amount
        index += 1
        while index < size:
            tree[index] += amount
            index += index & -index

    def push(self, row: int, count: int) -> None:
        index, _ = self.first_after(row)
        if index < len(self.gaps):
            self.widen(index, count)

    def pull(self, row: int, count: int) -> None:
        # Marks that meet never part, so there are few repeats in total.
        while count:
            index, short = self.first_after(row)
            if index == len(self.gaps):
                return
            amount = min(count, self.gaps[index] - short)
            self.widen(index, -amount)
            count -= amount

    def moves(self) -> dict[int, int]:
        return dict(zip(self.original, accumulate(self.gaps)))


def tracked_row_ranges(height: int, ranges: list[list[int]], edits: list[str]) -> list[list[int]]:
    """Move starts and exclusive ends apart. An end that its start has reached never gets ahead."""
    starts = Marks({first for first, _ in ranges})
    ends = Marks({last + 1 for _, last in ranges})
    for verb, row_text, count_text in map(str.split, edits):
        row, count = int(row_text), int(count_text)
        for marks in (starts, ends):
            if verb == "delete":
                marks.pull(row, count)
            else:
                marks.push(row + 1 if verb == "between" and marks is ends else row, count)
                marks.pull(height + 1, count)
    start_of, end_of = starts.moves(), ends.moves()
    moved = ([start_of[first], end_of[last + 1] - 1] for first, last in ranges)
    return [span if span[0] <= span[1] else [] for span in moved]
