def tagged_cache_totals(commands: list[str]) -> list[int]:
    cache: list[tuple[str, int, list[str]]] = []
    totals = []
    for command in commands:
        words = command.split()
        if words[0] == "put":
            cache = [entry for entry in cache if entry[0] != words[1]]
            cache.append((words[1], int(words[2]), words[3:]))
        elif words[0] == "purge":
            cache = [entry for entry in cache if words[1] not in entry[2]]
        else:
            for _, _, tags in cache:
                tags[:] = [words[2] if tag == words[1] else tag for tag in tags]
        totals.append(sum(size for _, size, _ in cache))
    return totals
