from collections import Counter


def chat_dominated_stretches(senders: list[str], width: int) -> int:
    window: Counter[str] = Counter()
    dominated = 0
    for i, sender in enumerate(senders):
        window[sender] += 1
        if i >= width:
            window[senders[i - width]] -= 1
        if i >= width - 1 and 2 * window[sender] > width:
            dominated += 1
    return dominated
