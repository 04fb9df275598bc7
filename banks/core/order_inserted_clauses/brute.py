def roman(stem: str) -> int:
    digits = [{"i": 1, "v": 5, "x": 10}[char] for char in stem]
    return sum(-d if d < after else d for d, after in zip(digits, digits[1:] + [0]))


def compare(first: str, second: str) -> int:
    left_parts, right_parts = first.split("."), second.split(".")
    for position, (left, right) in enumerate(zip(left_parts, right_parts)):
        a, b = ("".join(char for char in part if not char.isupper()) for part in (left, right))
        if position == 0:
            difference = int(a) - int(b)
        elif position == 1:
            difference = len(a) - len(b) or (a > b) - (a < b)
        else:
            difference = roman(a) - roman(b)
        if difference:
            return difference
        # Marks order like plain text in an alphabet that starts with Z.
        a, b = left[len(a) :].replace("Z", "@"), right[len(b) :].replace("Z", "@")
        if a != b:
            return -1 if a < b else 1
    return len(left_parts) - len(right_parts)


def order_inserted_clauses(labels: list[str]) -> list[int]:
    order = [0] * len(labels)
    for i, label in enumerate(labels):
        ahead = sum((compare(other, label) or i - j) < 0 for j, other in enumerate(labels))
        order[ahead] = i
    return order
