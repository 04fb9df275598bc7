from typing import Callable


def log_alert_rule_hits(lines: list[str], rules: list[str]) -> list[int]:
    hits: list[set[int]] = []
    everything = set(range(len(lines)))
    operations: dict[str, Callable[..., set[int]]] = {
        "word": lambda word: {i for i in everything if word in lines[i].split()},
        "not": lambda a: everything - hits[int(a)],
        "both": lambda a, b: hits[int(a)] & hits[int(b)],
        "after": lambda a: {i + 1 for i in hits[int(a)]} & everything,
        "first": lambda a: set(sorted(hits[int(a)])[:1]),
    }
    for rule in rules:
        name, *arguments = rule.split()
        hits.append(operations[name](*arguments))
    return sorted(hits[-1])
