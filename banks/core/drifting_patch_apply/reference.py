import re
from collections.abc import Iterator

HEADER = re.compile("@ ([0-9]{1,6}) ([0-9]{1,6}) ([0-9]{1,6})")


def parse(patch: list[str]) -> list[tuple[int, list[str]]]:
    hunks: list[tuple[list[int], list[str]]] = []
    for line in patch:
        if hunks and line.startswith(("=", "-", "+")):
            hunks[-1][1].append(line)
        elif header := HEADER.fullmatch(line):
            hunks.append(([int(number) for number in header.groups()], []))
        else:
            raise ValueError("stray line")
    end = 0
    for (start, old, new), body in hunks:
        kept, removed, added = map([line[0] for line in body].count, "=-+")
        if kept == len(body) or (old, new) != (kept + removed, kept + added) or start < end:
            raise ValueError("inconsistent hunk")
        end = start + old
    return [(numbers[0], body) for numbers, body in hunks]


def occurrences(pattern: list[str], text: list[str]) -> Iterator[int]:
    """Knuth-Morris-Pratt search."""
    if not pattern:
        yield from range(len(text) + 1)
        return
    border = [-1]
    length = -1
    for line in pattern:
        while length >= 0 and pattern[length] != line:
            length = border[length]
        length += 1
        border.append(length)
    length = 0
    for index, line in enumerate(text):
        while length >= 0 and pattern[length] != line:
            length = border[length]
        length += 1
        if length == len(pattern):
            yield index + 1 - length
            length = border[length]


def place(lines: list[str], body: list[str], floor: int, expected: int) -> int:
    old = [line[1:] for line in body if line[0] != "+"]
    if floor + len(old) > len(lines):
        raise IndexError("no room for the hunk")
    changed = [index for index, line in enumerate(body) if line[0] != "="]
    for fuzz in range(3):
        head, tail = min(fuzz, changed[0]), min(fuzz, len(body) - 1 - changed[-1])
        found = occurrences(old[head : len(old) - tail], lines[floor + head : len(lines) - tail])
        positions = sorted((floor + at for at in found), key=lambda at: abs(at - expected))
        if len(positions) > 1 and positions[0] + positions[1] == 2 * expected:
            raise RuntimeError("ambiguous hunk")
        if positions:
            return positions[0]
    raise KeyError("the hunk matches nowhere")


def drifting_patch_apply(lines: list[str], patch: list[str]) -> list[str]:
    result = []
    cursor = drift = 0
    for start, body in parse(patch):
        position = place(lines, body, cursor, start + drift)
        result += lines[cursor:position]
        cursor, drift = position, position - start
        for line in body:
            if line[0] != "-":
                result.append(line[1:] if line[0] == "+" else lines[cursor])
            cursor += line[0] != "+"
    return result + lines[cursor:]
