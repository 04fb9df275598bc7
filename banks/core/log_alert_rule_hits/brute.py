def log_alert_rule_hits(lines: list[str], rules: list[str]) -> list[int]:
    def matches(rule: int, line: int) -> bool:
        parts = rules[rule].split(" ")
        if parts[0] == "word":
            return f" {parts[1]} " in f" {lines[line]} "
        inner = int(parts[1])
        if parts[0] == "not":
            return not matches(inner, line)
        if parts[0] == "both":
            return matches(inner, line) and matches(int(parts[2]), line)
        if parts[0] == "after":
            return line > 0 and matches(inner, line - 1)
        return matches(inner, line) and not any(matches(inner, i) for i in range(line))

    return [line for line in range(len(lines)) if matches(len(rules) - 1, line)]
