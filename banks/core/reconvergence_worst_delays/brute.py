from itertools import product


def reconvergence_worst_delays(routers: int, links: list[list[int]]) -> list[int]:
    old, new = [[[0] * routers for _ in range(routers)] for _ in range(2)]
    for a, b, before, after in links:
        old[a][b] = old[b][a] = before
        new[a][b] = new[b][a] = after

    def next_hops(delays: list[list[int]]) -> list[int]:
        best = [(0, -1)] + [(10**18, -1)] * (routers - 1)
        for _, a, b in product(range(routers), repeat=3):
            if delays[a][b]:
                best[a] = min(best[a], (best[b][0] + delays[a][b], b))
        return [hop for _, hop in best]

    def travel(router: int, hops: tuple[int, ...]) -> int:
        total = 0
        for _ in range(routers + 1):
            if router == 0:
                return total
            if hops[router] < 0 or new[router][hops[router]] == 0:
                return -1
            total += new[router][hops[router]]
            router = hops[router]
        return -2

    combinations = set(product(*zip(next_hops(old), next_hops(new))))
    results = []
    for router in range(routers):
        outcomes = [travel(router, hops) for hops in combinations]
        results.append(min(outcomes) if min(outcomes) < 0 else max(outcomes))
    return results
