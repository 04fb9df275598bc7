def read_multiplexed_frames(stream: list[int], limit: int) -> list[list[int]]:
    unread = list(stream)
    frame: list[int] = []

    def read() -> int:
        if not unread:
            raise EOFError
        frame.append(unread.pop(0))
        return frame[-1]

    is_open = [False] * 16
    held: list[tuple[int, int]] = []  # Every waiting byte, with its channel.
    delivered = []
    while unread:
        frame.clear()
        header = read()
        kind, channel = header // 16, header % 16
        if kind > 3:
            raise ValueError
        while read() == 255:
            pass
        payload = [read() for _ in range(sum(frame[1:]))]
        if read() != sum(frame[:-1]) % 256:
            raise ValueError
        if (kind == 0 and is_open[channel]) or (kind in (1, 2) and not is_open[channel]):
            raise KeyError
        held += [(channel, byte) for byte in payload]
        if kind != 3 and len(held) > limit:
            raise OverflowError
        if kind == 2:
            delivered.append([channel] + [byte for owner, byte in held if owner == channel])
        is_open[channel] = kind < 2
        held = [(owner, byte) for owner, byte in held if is_open[owner]]
    if any(is_open):
        raise EOFError
    return delivered
