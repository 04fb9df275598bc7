import re
from random import Random

Input = tuple[list[str], list[str]]

NAMES = ["total", "spread", "rises", "usual"]


def valid(rows: list[str], summaries: list[str]) -> bool:
    return (
        1 <= len(summaries) <= 10
        and all(name in NAMES for name in summaries)
        and len(rows) <= 500
        and all(row.count(",") == len(summaries) - 1 for row in rows)
        and all(
            re.fullmatch("|0|-?[1-9][0-9]{0,2}", cell) for row in rows for cell in row.split(",")
        )
    )


def random_sheet(rng: Random, height: int, width: int, cells: list[str]) -> Input:
    rows = [",".join(rng.choices(cells, k=width)) for _ in range(height)]
    return rows, rng.choices(NAMES, k=width)


def small(rng: Random) -> Input:
    return random_sheet(rng, rng.randint(0, 7), rng.randint(1, 4), ["", "", "0", "2", "10", "-2"])


def large(rng: Random) -> Input:
    return random_sheet(rng, 500, 10, [""] * 200 + [str(value) for value in range(-999, 1000)])


def edge() -> list[Input]:
    return [([], NAMES), ([""], ["total"]), (["0,0,0,0"], NAMES), (["999", "", "-999"], ["spread"])]
