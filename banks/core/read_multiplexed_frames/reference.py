from collections.abc import Iterator


def frames(stream: list[int]) -> Iterator[tuple[int, int, list[int]]]:
    """Yields lazily, so that a fault in one frame's meaning precedes damage in a later one."""
    start = 0
    while start < len(stream):
        kind, channel = divmod(stream[start], 16)
        if kind > 3:
            raise ValueError("unknown kind")
        last = start + 1
        while last < len(stream) and stream[last] == 255:
            last += 1
        check = last + 1 + sum(stream[start + 1 : last + 1])
        if check >= len(stream):
            raise EOFError("unfinished frame")
        if sum(stream[start:check]) % 256 != stream[check]:
            raise ValueError("wrong check byte")
        yield kind, channel, stream[last + 1 : check]
        start = check + 1


def read_multiplexed_frames(stream: list[int], limit: int) -> list[list[int]]:
    messages: dict[int, list[int]] = {}
    delivered = []
    held = 0
    for kind, channel, payload in frames(stream):
        if kind == 3:
            held -= len(messages.pop(channel, []))
            continue
        if (kind == 0) == (channel in messages):
            raise KeyError(channel)
        held += len(payload)
        if held > limit:
            raise OverflowError("buffer full")
        messages.setdefault(channel, []).extend(payload)
        if kind == 2:
            held -= len(messages[channel])
            delivered.append([channel, *messages.pop(channel)])
    if messages:
        raise EOFError("unfinished message")
    return delivered
