from itertools import product


def alert_history_count(checks: str, raise_after: int, clear_after: int, alerts: int) -> int:
    ways = 0
    for results in product(*("PF" if check == "?" else check for check in checks)):
        rest = "".join(results)
        raised = 0
        calm = True
        while "F" * raise_after in rest:
            raised += 1
            alarmed = rest.partition("F" * raise_after)[2]
            _, cleared, rest = alarmed.partition("P" * clear_after)
            calm = cleared != ""
        if calm and raised == alerts:
            ways += 1
    return ways % 1_000_000_007
