def chat_previous_mention(messages: list[str], user: str, cursor: int) -> int:
    hits = [
        i
        for i, text in enumerate(messages)
        if f" @{user} " in f" {text} " or " @all " in f" {text} "
    ]
    return max([i for i in hits if i < cursor] or hits or [-1])
