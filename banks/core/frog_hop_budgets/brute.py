def can_finish(route: list[int], left: dict[int, int], last: int) -> bool:
    if not any(left.values()):
        return True
    for hop, count in left.items():
        pad = route[-1] + hop
        if count and 0 <= pad <= last and pad not in route:
            rest = {**left, hop: count - 1}
            if can_finish([*route, pad], rest, last):
                return True
    return False


def frog_hop_budgets(budgets: list[list[int]]) -> list[bool]:
    return [can_finish([0], {4: a, -1: b, -3: c}, a + b + c) for a, b, c in budgets]
