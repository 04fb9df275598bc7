from heapq import heappop, heappush

LOOPS, DROPPED = -2, -1


def routing_table(routers: int, links: list[list[int]], column: int) -> dict[int, tuple[int, int]]:
    """For each router that has a path: its next hop, and the new delay of the link to it."""
    neighbours: list[list[tuple[int, int, int]]] = [[] for _ in range(routers)]
    for link in links:
        if link[column]:
            neighbours[link[0]].append((link[1], link[column], link[3]))
            neighbours[link[1]].append((link[0], link[column], link[3]))
    table = {}
    frontier = [(0, 0, 0, 0)]
    while frontier:
        distance, hop, router, new = heappop(frontier)
        if router not in table:
            table[router] = (hop, new)
            for other, delay, new in neighbours[router]:
                if other not in table:
                    heappush(frontier, (distance + delay, router, other, new))
    return table


def reconvergence_worst_delays(routers: int, links: list[list[int]]) -> list[int]:
    # A packet meets each router once before it loops, so the routers' choices are independent.
    # Settle routers whose next hops are all settled. Those left over can reach a cycle.
    senders: list[list[tuple[int, int]]] = [[] for _ in range(routers)]
    unsettled = [0] * routers
    worst = [0] * routers
    for column in (2, 3):
        table = routing_table(routers, links, column)
        for router in range(1, routers):
            hop, delay = table.get(router, (0, 0))
            if delay:
                senders[hop].append((router, delay))
                unsettled[router] += 1
            else:
                worst[router] = DROPPED
    settled = [router for router in range(routers) if not unsettled[router]]
    for hop in settled:
        for router, delay in senders[hop]:
            if DROPPED in (worst[hop], worst[router]):
                worst[router] = DROPPED
            else:
                worst[router] = max(worst[router], worst[hop] + delay)
            unsettled[router] -= 1
            if not unsettled[router]:
                settled.append(router)
    return [LOOPS if left else delay for left, delay in zip(unsettled, worst)]
