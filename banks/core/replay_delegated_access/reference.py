import re

Grants = dict[str, dict[str, int]]  # The limits, by giver and receiver.


def find_levels(owner: str, grants: Grants) -> dict[str, int]:
    """Levels fall along every grant, so settle users from the highest level downwards."""
    levels = {owner: 9}
    for level in range(9, 1, -1):
        for giver in [user for user in levels if levels[user] == level]:
            for receiver, limit in grants.get(giver, {}).items():
                levels[receiver] = max(levels.get(receiver, 0), min(limit, level - 1))
    return levels


def replay_delegated_access(owner: str, log: list[str]) -> dict[str, int]:
    grants: Grants = {}
    levels = {owner: 9}
    for entry in log:
        if not re.fullmatch("grant [a-z]+ [a-z]+ [1-9]|revoke [a-z]+ [a-z]+", entry):
            raise ValueError(entry)
        verb, giver, receiver = entry.split()[:3]
        if giver == receiver:
            raise ValueError(entry)
        if receiver == owner or levels.get(giver, 0) < 2:
            raise PermissionError(entry)
        given = grants.setdefault(giver, {})
        if verb == "revoke":
            if receiver not in given:
                raise KeyError(entry)
            del given[receiver]
        elif int(entry[-1]) >= levels[giver]:
            raise OverflowError(entry)
        else:
            given[receiver] = int(entry[-1])
        levels = find_levels(owner, grants)
        grants = {user: limits for user, limits in grants.items() if levels.get(user, 0) >= 2}
    return levels
