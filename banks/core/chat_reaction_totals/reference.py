from collections import Counter


def chat_reaction_totals(taps: list[list[str]]) -> dict[str, int]:
    reactions: dict[str, str] = {}
    for user, icon in taps:
        if reactions.get(user) == icon:
            del reactions[user]
        else:
            reactions[user] = icon
    return dict(Counter(reactions.values()))
