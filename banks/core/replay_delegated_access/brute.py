def replay_delegated_access(owner: str, log: list[str]) -> dict[str, int]:
    grants: dict[tuple[str, str], int] = {}

    def level(user: str, visited: tuple[str, ...] = ()) -> int:
        # Try every chain of grants back to the owner.
        if user == owner:
            return 9
        best = 0
        for (giver, receiver), limit in grants.items():
            if receiver == user and giver not in visited:
                best = max(best, min(limit, level(giver, (*visited, user)) - 1))
        return best

    for entry in log:
        words = entry.split(" ")
        is_grant = words[0] == "grant" and len(words) == 4 and words[3] in list("123456789")
        if not is_grant and not (words[0] == "revoke" and len(words) == 3):
            raise ValueError
        giver, receiver = words[1], words[2]
        if not giver.isalpha() or not receiver.isalpha() or giver == receiver:
            raise ValueError
        if receiver == owner or level(giver) < 2:
            raise PermissionError
        if not is_grant and (giver, receiver) not in grants:
            raise KeyError
        if is_grant and int(words[3]) >= level(giver):
            raise OverflowError
        if is_grant:
            grants[giver, receiver] = int(words[3])
        else:
            del grants[giver, receiver]
        while weak := [pair for pair in grants if level(pair[0]) < 2]:
            del grants[weak[0]]
    return {user: level(user) for user in [owner] + [receiver for _, receiver in grants]}
