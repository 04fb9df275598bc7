from math import gcd


def drum_loop_shortest_grid(length: int, hits: list[int]) -> str:
    start = min(hits, default=0)
    offsets = {hit - start for hit in hits}
    cell = gcd(length, *offsets)
    return "".join("x" if tick in offsets else "." for tick in range(0, length, cell))
