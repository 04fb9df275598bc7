def names(path: str) -> list[str]:
    return [name for name in path.split("/") if name]


def deciding_folder_rule(
    rules: list[list[str]], user: str, groups: list[str], folders: list[str]
) -> list[int]:
    ranks = {user: 0, "*": 2, **{"@" + group: 1 for group in groups}}
    by_folder: dict[tuple[str, ...], list[tuple[int, int, str]]] = {}
    for index, (path, subject, effect) in enumerate(rules):
        if subject in ranks:
            by_folder.setdefault(tuple(names(path)), []).append((index, ranks[subject], effect))

    def decide(chain: list[str]) -> int:
        levels = [by_folder.get(tuple(chain[:depth]), []) for depth in range(len(chain) + 1)]
        sealed = max(
            (depth for depth, level in enumerate(levels) for rule in level if rule[2] == "seal"),
            default=0,
        )
        # Walk down from the root: the first live lock ends it, and deeper rules override.
        winner, exempt = -1, False
        for depth, level in enumerate(levels):
            candidates = []
            for index, rank, effect in level:
                if effect == "deny":
                    candidates.append((rank, rank == 1, index))
                elif effect == "allow" and depth >= sealed:
                    candidates.append((rank, rank != 1, index))
                    exempt = exempt or rank == 0
            for index, rank, effect in level:
                if effect == "lock" and (rank == 0 or not exempt):
                    return index
            if candidates:
                winner = min(candidates)[2]
        return winner

    return [decide(names(folder)) for folder in folders]
