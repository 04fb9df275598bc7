def hold_shelf_handovers(events: list[str]) -> list[str]:
    lines: dict[str, list[str]] = {}
    handed = []
    for event in events:
        words = event.split()
        line = lines.setdefault(words[-1], [])
        if words[0] == "back":
            reader = line[0] if line else "-"
            handed.append(reader)
            for other in lines.values():
                if reader in other:
                    other.remove(reader)
        elif words[0] == "hold":
            if words[1] not in line:
                line.append(words[1])
        elif words[1] in line[:-1]:
            place = line.index(words[1])
            line[place], line[place + 1] = line[place + 1], line[place]
    return handed
