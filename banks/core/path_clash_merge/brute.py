Tree = dict[str, list[str]]


def clash(first: str, second: str) -> bool:
    return first == second or first.startswith(second + "/") or second.startswith(first + "/")


def path_clash_merge(base: Tree, ours: Tree, theirs: Tree) -> Tree:
    merged = {}
    for file in sorted({*base, *ours, *theirs}):
        old, left, right = (tree.get(file, []) for tree in (base, ours, theirs))
        status = "ok"
        if left in (right, old):
            version = right
        elif right == old:
            version = left
        elif not left or not right:
            version = [] if (left + right)[1] == old[1] else left + right
            status = "conflict"
        else:
            version = []
            for i in range(2):
                if left[i] == right[i] or (old and right[i] == old[i]):
                    version.append(left[i])
                elif old and left[i] == old[i]:
                    version.append(right[i])
                else:
                    version.append(left[i])
                    status = "conflict"
        if version:
            merged[file] = [*version, status]
    while True:
        sent_back = [
            file
            for file in merged
            if (file not in base or base[file][0] != merged[file][0])
            and any(other != file and clash(merged[file][0], merged[other][0]) for other in merged)
        ]
        if not sent_back:
            return merged
        for file in sent_back:
            if file in base:
                merged[file] = [base[file][0], merged[file][1], "conflict"]
            else:
                del merged[file]
