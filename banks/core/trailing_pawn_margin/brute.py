def trailing_pawn_margin(track: list[int], reach: int) -> int:
    def play(first: int, second: int) -> int:
        if min(first, second) >= len(track):
            return 0
        outcomes = []
        for step in range(1, reach + 1):
            landing = min(first, second) + step
            on_track = landing < len(track)
            if on_track and landing in (first, second):
                continue
            points = track[landing] if on_track else 0
            if first <= second:
                outcomes.append(play(landing, second) + points)
            else:
                outcomes.append(play(first, landing) - points)
        return max(outcomes) if first <= second else min(outcomes)

    return play(-1, -1)
