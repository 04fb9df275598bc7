from typing import Callable

CHECKS: dict[str, Callable[[str], bool]] = {
    "long": lambda text: len(text) >= 4,
    "digit": lambda text: any(char.isdigit() for char in text),
    "padded": lambda text: text != text.strip(),
}


def form_failed_rules(text: str, rules: list[str]) -> list[str]:
    failed = []
    for rule in rules:
        passes = CHECKS[rule.lstrip("!")](text)
        if rule.count("!") % 2 == 1:
            passes = not passes
        if not passes:
            failed.append(rule)
    return failed
