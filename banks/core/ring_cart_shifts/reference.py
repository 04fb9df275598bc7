def one_period(marks: list[int], period: int) -> list[int]:
    """Terms 0, 1, ... of the sorted periodic sequence that has the marks' residues and sum."""
    residues = sorted(mark % period for mark in marks)
    first = sum(mark // period for mark in marks)
    count = len(marks)
    return [residues[i % count] + i // count * period for i in range(first, first + count)]


def advance(borders: list[int], period: int, depth: int, shifts: list[list[int]]) -> list[int]:
    """Work the shifts on the borders between crates and gaps, with the track unrolled.

    Shortening every block and every gap by one cell makes some borders meet in pairs. A pair
    that meets at the k-th shortening is a wave of k crates, and in the shortened track it just
    moves min(k, capacity) cells a round. The other borders are the same problem, one level down.
    """
    if not borders:
        return []
    shorter = period - len(borders)
    kept: list[int] = []
    waves = []
    for index, border in enumerate(borders):
        if kept and kept[-1] == border - index:
            waves.append(kept.pop())
        else:
            kept.append(border - index)
    if kept and kept[-1] == kept[0] + shorter:
        waves.append(kept[0])
        kept = kept[1:-1]
        if kept:
            kept = [*kept[1:], kept[0] + shorter]
    travelled = sum(min(depth, capacity) * rounds for capacity, rounds in shifts)
    marks = advance(kept, shorter, depth + 1, shifts) + [wave + travelled for wave in waves] * 2
    return [mark + index for index, mark in enumerate(one_period(marks, shorter))]


def ring_cart_shifts(cells: int, crates: list[int], shifts: list[list[int]]) -> list[int]:
    full = set(crates)
    starts = [cell for cell in crates if (cell - 1) % cells not in full]
    borders = []
    for start in starts:
        end = start
        while end % cells in full:
            end += 1
        borders += [start, end]
    borders = advance(borders, cells, 1, shifts)
    blocks = zip(borders[::2], borders[1::2])
    return sorted(cell % cells for start, end in blocks for cell in range(start, end))
