def singing_round_clashes(melody: list[int], entries: list[int]) -> list[int]:
    beats = []
    for beat in range(max(entries, default=0) + len(melody)):
        sung = [melody[beat - entry] for entry in entries if 0 <= beat - entry < len(melody)]
        if any(pitch > 0 and (pitch + 1 in sung or pitch + 2 in sung) for pitch in sung):
            beats.append(beat)
    return beats
