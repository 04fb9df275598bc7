def forklift_rack_times(floor: list[str], reverse_limit: int) -> list[int]:
    # Positions and headings are complex numbers. Improve all known times until none changes.
    kind_at = {complex(c, r): kind for r, line in enumerate(floor) for c, kind in enumerate(line)}
    best = {(place, -1j, 0): 0 for place in kind_at if kind_at[place] == "S"}
    changed = True
    while changed:
        changed = False
        for (place, heading, reverses), seconds in list(best.items()):
            states = [(place + heading, heading, 0)]
            if reverses < reverse_limit:
                states.append((place - heading, heading, reverses + 1))
            if kind_at[place] in "oS":
                states.append((place, heading * -1j, reverses))
            for state in states:
                if kind_at.get(state[0], "#") in "#R":
                    continue
                if state not in best or seconds + 1 < best[state]:
                    best[state] = seconds + 1
                    changed = True
    return [
        min((best[state] for state in best if state[0] + state[1] == rack), default=-1)
        for rack in kind_at
        if kind_at[rack] == "R"
    ]
