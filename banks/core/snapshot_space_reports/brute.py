def snapshot_space_reports(commands: list[str]) -> list[int]:
    table: dict[str, int] = {}
    sizes: list[int] = []
    snapshots: list[set[int]] = []

    def stored(without: int = -1) -> set[int]:
        kept = [held for number, held in enumerate(snapshots) if number != without]
        return set(table.values()).union(*kept)

    reports = []
    for command in commands:
        words = command.split()
        earlier = stored()
        if words[0] == "write":
            table[words[1]] = len(sizes)
            sizes.append(int(words[2]))
        elif words[0] == "erase":
            table.pop(words[1], None)
        elif words[0] == "snap":
            snapshots.append(set(table.values()))
        elif words[0] == "drop":
            snapshots[int(words[1])] = set()
        later = stored(int(words[1])) if words[0] == "ask" else stored()
        reports.append(sum(sizes[blob] for blob in earlier - later))
    return reports
