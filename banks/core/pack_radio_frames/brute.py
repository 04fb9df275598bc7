def fragment(message: list[int], count: int) -> list[int]:
    body = []
    for byte in message[:count]:
        body += {254: [254, 0], 255: [254, 1]}.get(byte, [byte])
    return [len(body) + (128 if count == len(message) else 0)] + body


def pack_radio_frames(messages: list[list[int]], size: int) -> list[list[int]]:
    # Write one flat stream, trying every permitted fragment, and cut it up at the end.
    stream: list[int] = []
    waiting = list(messages)
    while waiting:
        rest = waiting[0]
        room = size - len(stream) % size
        counts = range(1, len(rest) + 1) if rest else range(1)
        fitting = [count for count in counts if len(fragment(rest, count)) <= room]
        if not fitting:
            stream += [255] * room
            continue
        count = max(fitting)
        stream += fragment(rest, count)
        waiting[:1] = [rest[count:]] if rest[count:] else []
    while len(stream) % size:
        stream.append(255)
    return [stream[i : i + size] for i in range(0, len(stream), size)]
