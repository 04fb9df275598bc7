MODULUS = 1_000_000_007


def alert_history_count(checks: str, raise_after: int, clear_after: int, alerts: int) -> int:
    # The states form a cycle: calm with 0, 1, ... failures, then alarmed with 0, 1, ... passes.
    # ways[state][raised] counts the histories that are in that state after so many alerts.
    states = raise_after + clear_after
    ways = [[0] * (alerts + 1) for _ in range(states)]
    ways[0][0] = 1
    for check in checks:
        after = [[0] * (alerts + 1) for _ in range(states)]
        for state, counts in enumerate(ways):
            calm = state < raise_after
            for result in "PF" if check == "?" else check:
                if calm:
                    target = state + 1 if result == "F" else 0
                else:
                    target = (state + 1) % states if result == "P" else raise_after
                moved = [0, *counts[:-1]] if calm and target == raise_after else counts
                after[target] = [(a + b) % MODULUS for a, b in zip(after[target], moved)]
        ways = after
    return sum(counts[alerts] for counts in ways[:raise_after]) % MODULUS
