from __future__ import annotations

from collections import defaultdict

Tree = dict[str, list[str]]


def merge_file(
    base: list[str] | None, ours: list[str] | None, theirs: list[str] | None
) -> list[str] | None:
    if ours == theirs or theirs == base:
        return ours and [*ours, "ok"]
    if ours == base:
        return theirs and [*theirs, "ok"]
    if ours is None or theirs is None:
        kept = ours or theirs
        assert kept and base
        return None if kept[1] == base[1] else [*kept, "conflict"]
    merged = [*ours, "ok"]
    for field, old in enumerate(base or ["", ""]):
        if ours[field] == old:
            merged[field] = theirs[field]
        elif theirs[field] not in (old, ours[field]):
            merged[2] = "conflict"
    return merged


def folders(path: str) -> list[str]:
    names = path.split("/")
    return ["/".join(names[:depth]) for depth in range(1, len(names))]


def path_clash_merge(base: Tree, ours: Tree, theirs: Tree) -> Tree:
    """After the first round, only a file that has just come back can cause a new clash."""
    merged = {}
    at = defaultdict(list)
    under = defaultdict(list)
    for file in {**ours, **theirs}:
        version = merge_file(base.get(file), ours.get(file), theirs.get(file))
        if version:
            merged[file] = version
            at[version[0]].append(file)
            for folder in folders(version[0]):
                under[folder].append(file)
    displaced = {file for file in merged if file not in base or base[file][0] != merged[file][0]}
    pending = [
        file
        for file, (path, _, _) in merged.items()
        if len(at[path]) > 1 or path in under or any(folder in at for folder in folders(path))
    ]
    while pending:
        file = pending.pop()
        if file not in displaced:
            continue
        displaced.remove(file)
        if file not in base:
            del merged[file]
            continue
        path = base[file][0]
        merged[file] = [path, merged[file][1], "conflict"]
        pending += under.pop(path, [])
        for taken in [path, *folders(path)]:
            pending += at.pop(taken, [])
    return merged
