def reorder_buffer_acks(segments: list[list[int]], capacity: int) -> list[list[int]]:
    buffer: dict[int, int] = {}
    expected = 0
    acks = []
    for stamp, (start, end) in enumerate(segments):
        for byte in range(max(start, expected), end):
            buffer[byte] = stamp
        while expected in buffer:
            del buffer[expected]
            expected += 1
        while len(buffer) > capacity:
            del buffer[max(buffer)]
        blocks: list[list[int]] = []
        for byte in sorted(buffer):
            if byte - 1 not in buffer:
                blocks.append([])
            blocks[-1].append(byte)
        blocks.sort(key=lambda block: -max(buffer[byte] for byte in block))
        acks.append([expected] + [x for block in blocks[:3] for x in (block[0], block[-1] + 1)])
    return acks
