"""All that a macro needs to know of its argument is how the pattern can overlap its two ends.

There are few such outlines, and for a fixed one the number of matches in the result is a linear
function of the number of matches inside the argument.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

MODULUS = 1_000_000_007


class Call(NamedTuple):
    macro: int
    argument: list[str | Call]


def parse(characters: Iterator[str]) -> list[str | Call]:
    items: list[str | Call] = []
    digits = ""
    for character in characters:
        if character == ")":
            break
        if character.isdigit():
            digits += character
        elif character == "(":
            items.append(Call(int(digits), parse(characters)))
            digits = ""
        else:
            items.append(character)
    return items


def macro_pattern_census(macros: list[str], pattern: str) -> int:
    bodies = [parse(iter(body)) for body in macros]
    size = len(pattern)

    @cache
    def join(left: str, right: str) -> tuple[str, int]:
        """The outline of the joined text, and the matches that neither part holds alone."""
        text = left + right
        matches = sum(text.startswith(pattern, i) for i in range(len(text)))
        if len(text) < size and text in pattern:
            return text, matches
        head = max(n for n in range(size) if text.startswith(pattern[size - n :]))
        tail = max(n for n in range(size) if text.endswith(pattern[:n]))
        return pattern[size - head :] + "#" + pattern[:tail], matches

    def evaluate(items: list[str | Call], parameter: str) -> tuple[str, int, int]:
        """The outline, the number of copies of the parameter, and the other matches."""
        outline, copies, matches = "", 0, 0
        for item in items:
            if isinstance(item, Call):
                argument, inner_copies, inner_matches = evaluate(item.argument, parameter)
                part, uses, own = expand(item.macro, argument)
                copies += uses * inner_copies
                matches += uses * inner_matches + own
            elif item == "$":
                part = parameter
                copies += 1
            else:
                part = item
            outline, across = join(outline, part)
            matches += across
        return outline, copies % MODULUS, matches % MODULUS

    @cache
    def expand(macro: int, parameter: str) -> tuple[str, int, int]:
        return evaluate(bodies[macro], parameter)

    return expand(len(macros) - 1, "")[2]
