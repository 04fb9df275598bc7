def kiln_firings(readings: list[int], ignite: int, cool: int) -> list[list[int]]:
    firings = []
    start = None
    for minute, reading in enumerate(readings):
        if start is None:
            if reading >= ignite:
                start = minute
        elif reading < cool:
            firings.append([start, minute - start, max(readings[start:minute])])
            start = None
    return firings
