from collections import defaultdict


def divide(sizes: list[int], request: int) -> list[int]:
    """Settle the children that run dry, smallest first, then share the rest evenly."""
    rounds = max(sizes, default=0)
    extra = 0
    for settled, size in enumerate(sorted(sizes)):
        remaining = len(sizes) - settled
        if size * remaining > request:
            rounds, extra = divmod(request, remaining)
            break
        request -= size
    shares = []
    for size in sizes:
        bonus = int(size > rounds and extra > 0)
        shares.append(min(size, rounds) + bonus)
        extra -= bonus
    return shares


def reclaim_tree_bytes(files: dict[str, int], amount: int) -> dict[str, int]:
    names = {path: path.split("/") for path in files}
    after = dict(files)

    def ask(paths: list[str], depth: int, request: int) -> None:
        if len(paths) == 1:
            after[paths[0]] -= min(request, files[paths[0]])
            return
        by_name = defaultdict(list)
        for path in paths:
            by_name[names[path][depth]].append(path)
        children = [by_name[name] for name in sorted(by_name)]
        sizes = [sum(files[path] for path in child) for child in children]
        for child, share in zip(children, divide(sizes, request)):
            ask(child, depth + 1, share)

    ask(list(files), 0, amount)
    return after
