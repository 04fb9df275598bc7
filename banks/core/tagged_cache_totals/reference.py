def tagged_cache_totals(commands: list[str]) -> list[int]:
    # Tags point to groups, so a retag only has to move the smaller of two groups.
    group_of: dict[str, int] = {}
    members: dict[int, set[str]] = {}
    entries: dict[str, tuple[int, set[int]]] = {}

    def remove(key: str) -> int:
        size, groups = entries.pop(key)
        for group in groups:
            members[group].remove(key)
        return size

    def merge(small: int, big: int) -> int:
        if len(members[small]) > len(members[big]):
            small, big = big, small
        for key in members[small]:
            entries[key][1].remove(small)
            entries[key][1].add(big)
            members[big].add(key)
        members[small].clear()
        return big

    total = 0
    totals = []
    for command in commands:
        verb, name, *rest = command.split()
        if verb == "put":
            if name in entries:
                total -= remove(name)
            for tag in rest[1:]:
                if tag not in group_of:
                    group_of[tag] = len(members)
                    members[group_of[tag]] = set()
                members[group_of[tag]].add(name)
            entries[name] = (int(rest[0]), {group_of[tag] for tag in rest[1:]})
            total += int(rest[0])
        elif name in group_of:
            moved = group_of.pop(name)
            if verb == "purge":
                total -= sum(remove(key) for key in list(members[moved]))
            else:
                new = rest[0]
                group_of[new] = merge(moved, group_of[new]) if new in group_of else moved
        totals.append(total)
    return totals
