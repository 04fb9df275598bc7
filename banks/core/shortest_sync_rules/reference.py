from collections import defaultdict


def shortest_sync_rules(wanted: list[str], unwanted: list[str]) -> int:
    copied = dict.fromkeys(wanted, True)
    copied.update(dict.fromkeys(unwanted, False))
    children: dict[str, list[str]] = defaultdict(list)  # The root is the empty string.
    for path in copied:
        known = False
        while path and not known:
            parent = path.rpartition("/")[0]
            known = parent in children
            children[parent].append(path)
            path = parent

    def cheapest(path: str) -> tuple[int, int]:
        """Return the cost of this subtree when it inherits '-', and when it inherits '+'."""
        rule = max(len(path), 1) + 2
        if path in copied:
            return (rule, 0) if copied[path] else (0, rule)
        minus = plus = 0
        for child in children[path]:
            child_minus, child_plus = cheapest(child)
            minus += child_minus
            plus += child_plus
        return min(minus, plus + rule), min(plus, minus + rule)

    return cheapest("")[0]
