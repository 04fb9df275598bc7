import re


def macro_pattern_census(macros: list[str], pattern: str) -> int:
    text = macros[-1].replace("$", "")
    while "(" in text:
        text = re.sub(
            r"(\d+)\(([a-c]*)\)", lambda call: macros[int(call[1])].replace("$", call[2]), text
        )
    return len(re.findall(f"(?={pattern})", text)) % 1_000_000_007
