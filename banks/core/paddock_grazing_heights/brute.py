def paddock_grazing_heights(grass: list[int], appetite: int, cap: int, days: int) -> list[int]:
    # Turn the ring so that the herd's paddock is always at the front.
    ring = list(enumerate(grass))
    for _ in range(days):
        number, height = ring[0]
        ring = (
            [*ring[1:], ring[0]] if height < appetite else [(number, height - appetite), *ring[1:]]
        )
        ring[1:] = [(i, max(old, min(cap, old + 1))) for i, old in ring[1:]]
    return [height for _, height in sorted(ring)]
