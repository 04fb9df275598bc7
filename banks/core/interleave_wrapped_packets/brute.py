def interleave_wrapped_packets(packets: list[list[int]], modulus: int) -> list[int]:
    kept = []
    for i, packet in enumerate(packets):
        copies = [j for j, other in enumerate(packets) if other[:2] == packet[:2]]
        undamaged = [j for j in copies if packets[j][2] == 0]
        if i == (undamaged[0] if undamaged else copies[-1]):
            kept.append(i)

    def rank(i: int) -> list[int]:
        channel, number, damaged = packets[i]
        received = [packet[1] for packet in packets if packet[0] == channel]
        largest = [max((other - start) % modulus for other in received) for start in received]
        start = received[largest.index(min(largest))]
        return [(number - start) % modulus, damaged, -len(set(received)), channel]

    ranks = {i: rank(i) for i in kept}
    order = []
    while kept:
        order.append(min(kept, key=lambda i: ranks[i]))
        kept.remove(order[-1])
    return order
