import re


def well_formed(formula: str) -> bool:
    text = re.sub(r"ROW|[a-z](\[-?\d{1,6}\])?|\d{1,6}", "x", formula)
    for _ in formula:
        text = re.sub(r"x[-+*/]x|IF\(x,x,x\)|(EDGE|SAFE)\(x,x\)|(?<![A-Z])\(x\)", "x", text)
    return text == "x"


def outermost(text: str, symbols: str) -> list[int]:
    depth = 0
    found = []
    for index, char in enumerate(text):
        depth += (char in "([") - (char in ")]")
        if depth == 0 and char in symbols:
            found.append(index)
    return found


def column_formula_values(formulas: dict[str, str], rows: int, wanted: str) -> list[int]:
    if not all(well_formed(formula) for formula in formulas.values()):
        raise SyntaxError
    if {wanted, *re.findall("[a-z]", "".join(formulas.values()))} - set(formulas):
        raise NameError

    def value(text: str, row: int, busy: list[tuple[str, int]]) -> int:
        if cuts := outermost(text, "+-") or outermost(text, "*/"):
            cut = cuts[-1]
            left, right = value(text[:cut], row, busy), value(text[cut + 1 :], row, busy)
            if text[cut] == "/":
                return int(left / right)
            if text[cut] == "*":
                result = left * right
            else:
                result = left + right if text[cut] == "+" else left - right
            if abs(result) > 999_999:
                raise OverflowError
            return result
        if text.isdigit():
            return int(text)
        if text == "ROW":
            return row
        if text[0].islower():
            target = row + (int(text[2:-1]) if "[" in text else 0)
            if target < 1 or target > rows:
                raise IndexError
            if (text[0], target) in busy:
                raise RuntimeError
            return value(formulas[text[0]], target, [*busy, (text[0], target)])
        name, inside = text[:-1].split("(", 1)
        commas = [-1, *outermost(inside, ","), len(inside)]
        parts = [inside[before + 1 : end] for before, end in zip(commas, commas[1:])]
        if name == "IF":
            return value(parts[1] if value(parts[0], row, busy) else parts[2], row, busy)
        try:
            return value(parts[0], row, busy)
        except IndexError:
            if name != "EDGE":
                raise
        except (ZeroDivisionError, OverflowError):
            if name != "SAFE":
                raise
        return value(parts[1], row, busy)

    return [value(wanted, row, []) for row in range(1, rows + 1)]
