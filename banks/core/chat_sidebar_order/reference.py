def chat_sidebar_order(unread: dict[str, int], pinned: list[str]) -> list[str]:
    others = [name for name in unread if name not in pinned]
    others.sort(key=lambda name: (-min(unread[name], 10), name))
    return [name for name in pinned if name in unread] + others
