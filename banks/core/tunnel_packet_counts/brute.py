def tunnel_packet_counts(route: list[str], header: int, payload: int) -> list[int]:
    packets = [(payload, 0)]  # payload, and the number of the wrapper that it is a piece of
    tunnels = []
    crossings = []
    for item in route:
        if item == "(":
            tunnels.append(packets)
            packets = [(load + header, number) for number, (load, _) in enumerate(packets)]
        elif item == ")":
            if not tunnels:
                raise ValueError("no open tunnel")
            wrapped = tunnels.pop()
            arrived = [0] * len(wrapped)
            for load, number in packets:
                arrived[number] += load
            packets = [packet for packet, got in zip(wrapped, arrived) if got == packet[0] + header]
        else:
            low, _, high = item.partition("-")
            if not (low.isdigit() and high.isdigit()):
                raise ValueError("not a link")
            if int(low) > int(high) or int(high) <= header:
                raise ValueError("impossible link")
            pieces = []
            for load, number in packets:
                left = load
                while left:
                    taken = min(left, int(high) - header)
                    pieces.append((taken, number))
                    left -= taken
            packets = [piece for piece in pieces if piece[0] + header >= int(low)]
            crossings.append(len(packets) % 1_000_000_007)
    if tunnels:
        raise ValueError("open tunnel")
    return crossings
