def kiln_firings(readings: list[int], ignite: int, cool: int) -> list[list[int]]:
    # Cut the log at every cold reading. Each piece before a cut holds at most one firing.
    cuts = [-1] + [i for i, reading in enumerate(readings) if reading < cool]
    firings = []
    for before, end in zip(cuts, cuts[1:]):
        hot = [i for i in range(before + 1, end) if readings[i] >= ignite]
        if hot:
            firings.append([hot[0], end - hot[0], max(readings[i] for i in hot)])
    return firings
