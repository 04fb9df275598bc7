def substitution_minutes_played(
    starters: list[int], bench: list[int], changes: list[list[int]], limit: int
) -> list[int]:
    squad = starters + bench
    for i, (minute, off, on) in enumerate(changes):
        earlier = changes[:i]
        entered = starters + [change[2] for change in earlier]
        if minute < 0 or minute > 90 or any(change[0] > minute for change in earlier):
            raise ValueError(minute)
        if not {off, on} <= set(squad):
            raise KeyError(i)
        if off not in entered or any(change[1] == off for change in earlier) or on in entered:
            raise ValueError(i)
        if len({change[0] for change in changes[: i + 1]}) > limit:
            raise RuntimeError(i)
    totals = [0] * len(squad)
    pitch = list(starters)
    for now in range(90):
        for minute, off, on in changes:
            if minute == now:
                pitch[pitch.index(off)] = on
        for player in pitch:
            totals[squad.index(player)] += 1
    return totals
