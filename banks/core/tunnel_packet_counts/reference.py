import re

MODULUS = 1_000_000_007


def parse(route: list[str], header: int) -> tuple[dict[int, tuple[int, int]], dict[int, int]]:
    """By index in the route: each link's least and greatest payload, and each entrance's exit."""
    links, exits = {}, {}
    entrances = []
    for index, item in enumerate(route):
        if item == "(":
            entrances.append(index)
        elif item == ")" and entrances:
            exits[entrances.pop()] = index
        elif re.fullmatch(r"[0-9]+-[0-9]+", item):
            low, high = map(int, item.split("-"))
            if low > high or high <= header:
                raise ValueError(f"impossible link: {item}")
            links[index] = (low - header, high - header)
        else:
            raise ValueError(f"unexpected item: {item}")
    if entrances:
        raise ValueError("a tunnel has no exit")
    return links, exits


def tunnel_packet_counts(route: list[str], header: int, payload: int) -> list[int]:
    links, exits = parse(route, header)
    crossings = []

    def send(index: int, packets: dict[int, int]) -> set[int]:
        """Send packets, counted by payload, and return the payloads that reach the exit whole.

        A link adds at most one distinct payload, so the counts stay few.
        """
        if index == len(route) or route[index] == ")":
            return set(packets)
        if index in exits:
            whole = send(index + 1, {load + header: count for load, count in packets.items()})
            unwrapped = {load: count for load, count in packets.items() if load + header in whole}
            return send(exits[index] + 1, unwrapped)
        least, room = links[index]
        crossing: dict[int, int] = {}
        for load, count in packets.items():
            full, rest = divmod(load, room)
            if full:
                crossing[room] = (crossing.get(room, 0) + full * count) % MODULUS
            if rest and rest >= least:
                crossing[rest] = (crossing.get(rest, 0) + count) % MODULUS
        crossings.append(sum(crossing.values()) % MODULUS)
        whole = send(index + 1, crossing)
        return {
            load
            for load in packets
            if (load < room or room in whole) and (load % room == 0 or load % room in whole)
        }

    send(0, {payload: 1})
    return crossings
