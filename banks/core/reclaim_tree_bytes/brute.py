def reclaim_tree_bytes(files: dict[str, int], amount: int) -> dict[str, int]:
    def size(prefix: str) -> int:
        return sum(files[path] for path in files if (path + "/").startswith(prefix))

    after = {}
    requests = [("", min(amount, size("")))]
    for prefix, request in requests:
        if prefix[:-1] in files:
            after[prefix[:-1]] = size(prefix) - request
            continue
        names = sorted({p[len(prefix) :].split("/")[0] for p in files if p.startswith(prefix)})
        assigned = {prefix + name + "/": 0 for name in names}
        while request:
            for child in assigned:
                if request and assigned[child] < size(child):
                    assigned[child] += 1
                    request -= 1
        requests.extend(assigned.items())
    return after
