def chat_sidebar_order(unread: dict[str, int], pinned: list[str]) -> list[str]:
    order = list(pinned)
    for badge in range(10, -1, -1):
        for name in sorted(unread):
            if unread[name] >= badge and name not in order:
                order.append(name)
    return [name for name in order if name in unread]
