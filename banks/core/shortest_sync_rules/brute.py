from itertools import product


def shortest_sync_rules(wanted: list[str], unwanted: list[str]) -> int:
    # Try every choice of directory rules, and give each file that comes out wrong its own rule.
    above = {
        path: [path[:i] or "/" for i, char in enumerate(path) if char == "/"]
        for path in wanted + unwanted
    }
    directories = sorted({directory for chain in above.values() for directory in chain})

    def cost(signs: tuple[str, ...]) -> int:
        rules = {directory: sign for directory, sign in zip(directories, signs) if sign}
        total = sum(len(directory) + 2 for directory in rules)
        for path, chain in above.items():
            sign = "-"
            for directory in chain:
                sign = rules.get(directory, sign)
            if (sign == "+") != (path in wanted):
                total += len(path) + 2
        return total

    return min(map(cost, product(["", "+", "-"], repeat=len(directories))))
