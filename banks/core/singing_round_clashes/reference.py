def singing_round_clashes(melody: list[int], entries: list[int]) -> list[int]:
    beats = set()
    for early in entries:
        for late in entries:
            if late > early:
                for i, (leading, following) in enumerate(zip(melody[late - early :], melody)):
                    if leading and following and abs(leading - following) in (1, 2):
                        beats.add(late + i)
    return sorted(beats)
