def settling_times(order: list[int], passes: str, own: str) -> list[int]:
    """For each element, after how many passes nothing larger is left in front of it.

    `order` has the positions by rising value. A pass of kind `own` takes away the first larger
    element, and one of the other kind takes away the last element that is not larger. So an
    element is clear once the larger ones in front are gone, or once the two fronts have crossed.
    """
    size = len(order)
    never = [len(passes)] * (size + 1)
    own_done = [0] + [t + 1 for t, kind in enumerate(passes) if kind == own] + never
    other_done = [t + 1 for t, kind in enumerate(passes) if kind != own] + never
    smaller = [0] * (size + 1)  # A Fenwick tree over the positions of the smaller elements.
    widths = [1 << k for k in reversed(range(size.bit_length()))]
    times = []
    for rank, position in enumerate(order):
        node, larger_in_front = position, position
        while node:
            larger_in_front -= smaller[node]
            node &= node - 1
        best = own_done[larger_in_front]
        # Search for the cut that balances larger elements before it and smaller ones after it.
        cut = passed = 0
        if other_done[rank] < best:
            best = other_done[rank]
        for width in widths:
            node = cut + width
            if node <= position:
                before = passed + smaller[node]
                left, right = own_done[node - before], other_done[rank - before]
                if left <= right:
                    cut, passed = node, before
                    if right < best:
                        best = right
                elif left < best:
                    best = left
        times.append(best)
        node = position + 1
        while node <= size:
            smaller[node] += 1
            node += node & -node
    return times


def shaker_pass_swaps(values: list[int], passes: str) -> list[int]:
    # A pass R swaps once for each element that has a larger one in front; L is its mirror image.
    size = len(values)
    order = sorted(range(size), key=values.__getitem__)
    mirrored = [size - 1 - position for position in reversed(order)]
    swaps = [0] * len(passes)
    for kind, positions in (("R", order), ("L", mirrored)):
        settling = [0] * (len(passes) + 1)
        for time in settling_times(positions, passes, kind):
            settling[time] += 1
        unsettled = size
        for time, current in enumerate(passes):
            unsettled -= settling[time]
            if current == kind:
                swaps[time] = unsettled
    return swaps
