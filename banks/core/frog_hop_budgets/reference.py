"""The budgets that work lie in a cone with three edges, and have gaps near its faces. Far enough
from a face, a step back along the opposite edge keeps the answer. What is then left is short
enough to search. The bounds in EDGES come from a search of all budgets of up to 1,000 each."""

from functools import cache

# An edge, the linear form that is 0 on the other two, and that form's least possible value
# and its greatest value that cannot be reduced.
EDGES = [
    ((1, 1, 1), (-3, 2, 4), 0, 10),
    ((4, 0, 3), (3, -2, -1), -3, 14),
    ((2, 3, 0), (3, 1, -4), -3, 29),
]
START = END = -1
STRIDE = 64

# A stretch of the route among the pads passed so far: the pad from which the frog enters it and
# the pad to which it leaves, both counted from the current pad.
Stretch = tuple[int, int]


@cache
def completions(stretches: frozenset[Stretch], pads: int) -> int:
    """Has bit b * STRIDE + c if the pads left can join the stretches with b and c more hops."""
    entering = [stretch for stretch in stretches if stretch[1] == 0]
    leaving = [stretch for stretch in stretches if stretch[0] == 0]
    if not pads or (entering and entering == leaving):
        return 0
    others = [stretch for stretch in stretches if 0 not in stretch]
    sources = [(entering[0][0], 0)] if entering else [(1, STRIDE), (3, 1)]
    targets = [leaving[0][1]] if leaving else [4, END]
    found = 0
    for source, shift in sources:
        for target in targets:
            if any(source == before or target == after for before, after in others):
                continue
            if (source, target) == (START, END):
                found |= int(pads == 1 and not others)
            else:
                joined = [*others, (source, target)]
                moved = frozenset((max(x - 1, START), max(y - 1, END)) for x, y in joined)
                found |= completions(moved, pads - 1) << shift
    return found


def works(budget: list[int]) -> bool:
    for edge, form, least, most in EDGES:
        height = sum(weight * hops for weight, hops in zip(form, budget))
        if height < least:
            return False
        stride = sum(weight * hops for weight, hops in zip(form, edge))
        steps = max(0, -((most - height) // stride))
        budget = [hops - steps * part for hops, part in zip(budget, edge)]
    a, b, c = budget
    if min(budget) < 0:
        return False
    return bool(completions(frozenset([(START, 0)]), a + b + c + 1) >> (b * STRIDE + c) & 1)


def frog_hop_budgets(budgets: list[list[int]]) -> list[bool]:
    return [works(budget) for budget in budgets]
