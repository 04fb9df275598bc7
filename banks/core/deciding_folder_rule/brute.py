def decide(rules: list[list[str]], user: str, groups: list[str], folder: str) -> int:
    depth = [0 if rule[0] == "/" else rule[0].count("/") for rule in rules]
    live = [
        i
        for i, (path, subject, _) in enumerate(rules)
        if (path in ("/", folder) or folder.startswith(path + "/"))
        and subject in [user, "*"] + ["@" + group for group in groups]
    ]
    seals, allows, locks, denies = (
        [i for i in live if rules[i][2] == effect] for effect in ("seal", "allow", "lock", "deny")
    )
    allows = [i for i in allows if not any(depth[j] > depth[i] for j in seals)]
    locks = [
        i
        for i in locks
        if rules[i][1] == user
        or not any(rules[j][1] == user and depth[j] <= depth[i] for j in allows)
    ]
    if locks:
        return min(locks, key=lambda i: depth[i])
    for level in range(6, -1, -1):
        for subjects, pools in (
            ([user], denies + allows),
            (["@" + group for group in groups], allows + denies),
            (["*"], denies + allows),
        ):
            for i in pools:
                if depth[i] == level and rules[i][1] in subjects:
                    return i
    return -1


def deciding_folder_rule(
    rules: list[list[str]], user: str, groups: list[str], folders: list[str]
) -> list[int]:
    return [decide(rules, user, groups, folder) for folder in folders]
