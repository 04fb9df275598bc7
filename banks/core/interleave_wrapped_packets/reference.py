def interleave_wrapped_packets(packets: list[list[int]], modulus: int) -> list[int]:
    channels: dict[int, dict[int, int]] = {}  # The kept index, by channel and number.
    for index, (channel, number, _) in enumerate(packets):
        kept = channels.setdefault(channel, {})
        if number not in kept or packets[kept[number]][2]:
            kept[number] = index

    playlist = []
    for channel, kept in channels.items():
        # From any start, the farthest number is the one just before it on the circle.
        numbers = sorted(kept)
        span = {number: (numbers[i - 1] - number) % modulus for i, number in enumerate(numbers)}
        start = min(kept, key=span.__getitem__)  # `kept` is in order of first arrival.
        for number, index in kept.items():
            offset = (number - start) % modulus
            playlist.append((offset, packets[index][2], -len(kept), channel, index))
    return [entry[-1] for entry in sorted(playlist)]
