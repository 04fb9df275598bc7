# The points (i, reading i) are part of a lattice. A stretch (x, y, dx, dy, k) stands for the
# points (x + t * dx, y - t * dy) with t from 0 to k.
Stretch = tuple[int, int, int, int, int]


def first_drop(size: int, step: int, limit: int) -> tuple[int, int]:
    """The fewest steps that lower a reading by 1 to `limit`, and by how much they lower it."""
    drop_steps, drop, rise_steps, rise = 0, size, 1, step
    while drop > limit:
        if drop > rise:
            times = min((drop - 1) // rise, -((limit - drop) // rise))
            drop_steps, drop = drop_steps + times * rise_steps, drop - times * rise
        else:
            times = (rise - 1) // drop
            rise_steps, rise = rise_steps + times * drop_steps, rise - times * drop
    return drop_steps, drop


def record_lows(size: int, start: int, step: int, count: int) -> list[Stretch]:
    """The readings that are lower than all before them, as logarithmically many stretches."""
    x, y = 0, start
    stretches = [(x, y, 0, 0, 0)]
    while y:
        dx, dy = first_drop(size, step, y)
        times = min(y // dy, (count - 1 - x) // dx)
        if not times:
            break
        stretches.append((x, y, dx, dy, times))
        x, y = x + times * dx, y - times * dy
    return stretches


def dial_rising_streak(size: int, start: int, step: int, count: int) -> int:
    # The most rising lattice vectors that add up to a given one is a concave function of it: the
    # least of one linear form for each edge of the hull of the rising vectors.
    edges = [(1, size - step)] + [s[2:4] for s in record_lows(size, step, step, size)[1:]]

    def links(width: int, height: int) -> int:
        return min(dy * width + dx * height for dx, dy in edges) // size

    # A best streak runs from a record low to a record high as seen from the end. If both lay
    # inside their stretches they could be moved together at no loss, so one is at a corner.
    mirrored_start = (-1 - start - (count - 1) * step) % size
    lows = record_lows(size, start, step, count)
    highs = record_lows(size, mirrored_start, step, count)
    best = 0
    for fixed, sliding in ((lows, highs), (highs, lows)):
        for corner_x, corner_y in [(x + k * dx, y - k * dy) for x, y, dx, dy, k in fixed]:
            for x, y, dx, dy, times in sliding:
                width, height = count - 1 - corner_x - x, size - 1 - corner_y - y
                low, high = 0, times
                while low < high:
                    middle = (low + high) // 2
                    w, h = width - middle * dx, height + middle * dy
                    if links(w - dx, h + dy) > links(w, h):
                        low = middle + 1
                    else:
                        high = middle
                best = max(best, links(width - low * dx, height + low * dy))
    return best + 1
