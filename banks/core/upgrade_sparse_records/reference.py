from collections import defaultdict

FIELDS = "abcdef"
ALWAYS = ""  # A field that every record has, with the value 0.
NO_CAP = 10**15
Recipe = dict[str, tuple[int, int]]  # The first field present gives min(value + offset, cap).


def recipes_of(step: str) -> dict[str, Recipe]:
    """How the fields that a step changes are made from the record before it."""
    verb, x, y = (*step.split(), "")[:3]
    same = (0, NO_CAP)
    if verb == "copy":
        return {y: {x: same, y: same}}
    if verb == "move":
        return {y: {x: same, y: same}, x: {}}
    if verb == "fill":
        return {y: {y: same, x: same}}
    if verb == "swap":
        return {x: {y: same}, y: {x: same}}
    if verb == "default":
        return {x: {x: same, ALWAYS: (int(y), NO_CAP)}}
    if verb == "add":
        return {x: {x: (int(y), NO_CAP)}}
    return {x: {x: (0, int(y))} if verb == "cap" else {}}


def compose(earlier: dict[str, Recipe], later: Recipe) -> Recipe:
    result: Recipe = {}
    for field, change in later.items():
        if field in earlier:
            offset, cap = change
            for source, (shift, limit) in earlier[field].items():
                if source not in result:
                    result[source] = (shift + offset, min(limit + offset, cap))
        elif field not in result:
            result[field] = change
    return result


def apply(plan: dict[str, Recipe], record: dict[str, int]) -> dict[str, int]:
    known = {**record, ALWAYS: 0}
    result = {}
    for field, recipe in plan.items():
        for source, (offset, cap) in recipe.items():
            if source in known:
                result[field] = min(known[source] + offset, cap)
                break
    return result


def upgrade_sparse_records(
    steps: list[str], versions: list[int], records: list[dict[str, int]]
) -> list[dict[str, int]]:
    """Compose the steps from the newest back. A recipe never needs a field twice."""
    waiting = defaultdict(list)
    for index, version in enumerate(versions):
        waiting[version].append(index)
    plan = {field: {field: (0, NO_CAP)} for field in FIELDS}
    upgraded = list(records)
    for version in range(len(steps), -1, -1):
        for index in waiting[version]:
            upgraded[index] = apply(plan, records[index])
        if version:
            earlier = recipes_of(steps[version - 1])
            plan = {field: compose(earlier, recipe) for field, recipe in plan.items()}
    return upgraded
