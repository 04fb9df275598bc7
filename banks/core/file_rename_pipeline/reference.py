from typing import Callable

STEPS: dict[str, Callable[[str], str]] = {
    "lower": str.lower,
    "dashes": lambda stem: stem.replace("_", "-"),
    "trim": lambda stem: stem.strip("-"),
    "short": lambda stem: stem[:5],
}


def file_rename_pipeline(name: str, steps: list[str]) -> str:
    stem, dot, extension = name.rpartition(".") if "." in name else (name, "", "")
    for step in steps:
        stem = STEPS[step](stem)
    return stem + dot + extension
