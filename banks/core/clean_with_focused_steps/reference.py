import re
from typing import Callable

Edit = Callable[[str], str]

ACTIONS: dict[str, Edit] = {
    "upper": str.upper,
    "flip": lambda text: text[::-1],
    "chop": lambda text: text[:-1],
    "unpad": lambda text: text.lstrip("0"),
}


def modified(modifier: str, rest: Edit) -> Edit:
    word, _, number = modifier.partition(":")
    count = int(number or 0)

    def last(text: str) -> str:
        cut = max(0, len(text) - count)
        return text[:cut] + rest(text[cut:])

    edits: dict[str, Edit] = {
        "fields": lambda text: ",".join(map(rest, text.split(","))),
        "digits": lambda text: re.sub("[0-9]+", lambda run: rest(run[0]), text),
        "first": lambda text: rest(text[:count]) + text[count:],
        "last": last,
        "guard": lambda text: rest(text) or text,
        "twice": lambda text: rest(rest(text)),
        "mirror": lambda text: rest(text[::-1])[::-1],
    }
    return edits[word]


def clean_with_focused_steps(values: list[str], steps: list[str]) -> list[str]:
    for step in steps:
        *modifiers, action = step.split()
        edit = ACTIONS[action]
        for modifier in reversed(modifiers):
            edit = modified(modifier, edit)
        values = [edit(value) for value in values]
    return values
