def ear_tag_origins(herd: list[int], changes: list[list[int]]) -> list[list[int]]:
    origins = {tag: tag for tag in herd}
    for old, new in changes:
        if old not in origins:
            continue
        original = origins.pop(old)
        if new in origins:
            origins[old] = origins[new]
        if new != 0:
            origins[new] = original
    return sorted([tag, original] for tag, original in origins.items() if tag != original)
