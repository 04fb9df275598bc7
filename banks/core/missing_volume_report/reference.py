def missing_volume_report(parents: list[int], found: list[int]) -> list[int]:
    children: dict[int, list[int]] = {}
    for entry, parent in enumerate(parents):
        children.setdefault(parent, []).append(entry)
    seen = set(found)

    def volumes(entry: int) -> list[int]:
        if entry not in children:
            return [entry]
        return [volume for child in children[entry] for volume in volumes(child)]

    def report(collection: int) -> list[int]:
        lost = []
        for entry in children.get(collection, []):
            lost += [entry] if seen.isdisjoint(volumes(entry)) else report(entry)
        return lost

    return sorted(report(-1), key=lambda entry: (-len(volumes(entry)), entry))
