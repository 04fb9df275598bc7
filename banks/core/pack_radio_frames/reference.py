def pack_radio_frames(messages: list[list[int]], size: int) -> list[list[int]]:
    frames: list[list[int]] = []
    for message in messages:
        header = None  # Where the open fragment's header is in the last frame.
        units = [[byte] if byte < 254 else [254, byte - 254] for byte in message]
        for unit in units or [[]]:
            needed = len(unit) + (header is None)
            if not frames or len(frames[-1]) + needed > size:
                frames.append([])
                header = None
            frame = frames[-1]
            if header is None:
                header = len(frame)
                frame.append(0)
            frame.extend(unit)
            frame[header] += len(unit)
        assert header is not None
        frames[-1][header] += 128
    return [frame + [255] * (size - len(frame)) for frame in frames]
