from random import Random

Input = tuple[list[int], list[str]]

TILES = [
    f"{selector} {summary}"
    for selector in ("all", "frost", "recent")
    for summary in ("count", "peak", "spread")
]


def valid(readings: list[int], tiles: list[str]) -> bool:
    return (
        len(readings) <= 1000
        and all(-50 <= reading <= 50 for reading in readings)
        and len(tiles) <= 20
        and all(tile in TILES for tile in tiles)
    )


def small(rng: Random) -> Input:
    return [rng.randint(-4, 4) for _ in range(rng.randint(0, 7))], rng.choices(
        TILES, k=rng.randint(1, 5)
    )


def large(rng: Random) -> Input:
    return [rng.randint(-50, 50) for _ in range(1000)], rng.choices(TILES, k=20)


def edge() -> list[Input]:
    return [([], []), ([], TILES), ([0], TILES), ([-50, 50], TILES), ([-1, -3, -2, -4], TILES)]
