import re
from string import ascii_uppercase

UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
ROMAN = {"x" * (value // 10) + UNITS[value % 10]: value for value in range(1, 40)}
MARK = re.compile("Z*[A-Y]")


def label_key(label: str) -> list[tuple[int, list[tuple[int, str]]]]:
    key = []
    for position, part in enumerate(label.split(".")):
        stem = part.rstrip(ascii_uppercase)
        # In base 36, letters are non-zero digits, so longer stems have greater values.
        value = ROMAN[stem] if position == 2 else int(stem, 36 if position else 10)
        key.append((value, [(-len(mark), mark) for mark in MARK.findall(part)]))
    return key


def order_inserted_clauses(labels: list[str]) -> list[int]:
    return sorted(reversed(range(len(labels))), key=lambda i: label_key(labels[i]))
