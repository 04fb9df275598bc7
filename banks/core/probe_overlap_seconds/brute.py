def probe_overlap_seconds(probes: list[list[int]], horizon: int) -> list[int]:
    counts = [0] * (len(probes) + 1)
    for second in range(horizon):
        counts[
            sum(second >= first and (second - first) % period == 0 for first, period in probes)
        ] += 1
    return counts
