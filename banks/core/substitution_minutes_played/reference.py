def substitution_minutes_played(
    starters: list[int], bench: list[int], changes: list[list[int]], limit: int
) -> list[int]:
    played = dict.fromkeys(starters, 90) | dict.fromkeys(bench, 0)
    pitch, unused = set(starters), set(bench)
    stoppages: set[int] = set()
    for minute, off, on in changes:
        if not max(stoppages, default=0) <= minute <= 90:
            raise ValueError(f"bad minute: {minute}")
        if off not in played or on not in played:
            raise KeyError("unknown player")
        if off not in pitch or on not in unused:
            raise ValueError(f"{on} cannot replace {off}")
        stoppages.add(minute)
        if len(stoppages) > limit:
            raise RuntimeError("too many stoppages")
        pitch.remove(off)
        pitch.add(on)
        unused.remove(on)
        played[off] -= 90 - minute
        played[on] = 90 - minute
    return [played[player] for player in starters + bench]
