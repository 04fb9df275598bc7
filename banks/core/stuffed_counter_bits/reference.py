from functools import cache

# A piece of the stream: its leading ones, the extra zeros for rows wholly inside it, and its
# trailing ones. The last is SOLID if the piece has no zero.
Piece = tuple[int, int, int]
SOLID = -1
EMPTY, ZERO, ONE = (0, 0, SOLID), (0, 0, 0), (1, 0, SOLID)


def stuffed_counter_bits(width: int, first: int, last: int, run: int) -> int:
    def join(left: Piece, right: Piece) -> Piece:
        if left[2] == SOLID:
            return left[0] + right[0], right[1], right[2]
        if right[2] == SOLID:
            return left[0], left[1], left[2] + right[0]
        return left[0], left[1] + right[1] + (left[2] + right[0]) // run, right[2]

    def all_with(prefix: Piece, free: int) -> Piece:
        """All the integers that are this prefix followed by `free` more bits."""
        lead, inside, trail = all_with_ends(prefix[0], prefix[2], free)
        return lead, inside + (prefix[1] << free), trail

    @cache
    def all_with_ends(lead: int, trail: int, free: int) -> Piece:
        prefix = (lead, 0, trail)
        if free == 0:
            return prefix
        return join(all_with(join(prefix, ZERO), free - 1), all_with(join(prefix, ONE), free - 1))

    def in_range(prefix: Piece, low: int, free: int) -> Piece:
        high = low + (1 << free) - 1
        if high < first or low > last:
            return EMPTY
        if first <= low and high <= last:
            return all_with(prefix, free)
        return join(
            in_range(join(prefix, ZERO), low, free - 1),
            in_range(join(prefix, ONE), (low + high + 1) // 2, free - 1),
        )

    return join(join(ZERO, in_range(EMPTY, 0, width)), ZERO)[1]
