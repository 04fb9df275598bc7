def chat_previous_mention(messages: list[str], user: str, cursor: int) -> int:
    for back in range(1, len(messages) + 1):
        index = (cursor - back) % len(messages)
        words = messages[index].split()
        if "@" + user in words or "@all" in words:
            return index
    return -1
