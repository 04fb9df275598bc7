def chat_dominated_stretches(senders: list[str], width: int) -> int:
    stretches = [senders[i : i + width] for i in range(len(senders) - width + 1)]
    return sum(stretch.count(stretch[-1]) > width / 2 for stretch in stretches)
