import re


def form_failed_rules(text: str, rules: list[str]) -> list[str]:
    def passes(rule: str) -> bool:
        if rule[0] == "!":
            return not passes(rule[1:])
        pattern = {"long": "....", "digit": "[0-9]", "padded": "^ | $"}[rule]
        return re.search(pattern, text) is not None

    return [rule for rule in rules if not passes(rule)]
