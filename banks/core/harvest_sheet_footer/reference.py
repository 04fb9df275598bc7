from collections import Counter
from typing import Callable

FIGURES: dict[str, Callable[[list[int]], int]] = {
    "total": sum,
    "spread": lambda values: max(values) - min(values),
    "rises": lambda values: sum(a < b for a, b in zip(values, values[1:])),
    "usual": lambda values: Counter(values).most_common(1)[0][0],
}


def harvest_sheet_footer(rows: list[str], summaries: list[str]) -> str:
    table = [row.split(",") for row in rows]
    footer = []
    for column, summary in enumerate(summaries):
        values = [int(cells[column]) for cells in table if cells[column]]
        footer.append(str(FIGURES[summary](values)) if values else "")
    return ",".join(footer)
