def paddock_grazing_heights(grass: list[int], appetite: int, cap: int, days: int) -> list[int]:
    heights = list(grass)
    herd = 0
    for _ in range(days):
        if heights[herd] >= appetite:
            heights[herd] -= appetite
        else:
            herd = (herd + 1) % len(heights)
        for paddock, height in enumerate(heights):
            if paddock != herd and height < cap:
                heights[paddock] += 1
    return heights
