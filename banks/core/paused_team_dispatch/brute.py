def paused_team_dispatch(commands: list[str]) -> list[int]:
    waiting: list[tuple[int, int, str]] = []
    paused: list[str] = []
    added = 0
    taken = []
    for command in commands:
        words = command.split()
        if words[0] == "add":
            waiting.append((added, int(words[2]), words[1]))
            added += 1
        elif words[0] == "pause":
            if words[1] in paused:
                raise ValueError("already paused")
            paused.append(words[1])
        elif words[0] == "resume":
            if words[1] not in paused:
                raise ValueError("not paused")
            paused.remove(words[1])
        elif words[0] == "cancel":
            if int(words[1]) >= added:
                raise IndexError("no such job")
            waiting = [job for job in waiting if job[0] != int(words[1])]
        else:
            allowed = [job for job in waiting if job[2] not in paused]
            taken.append(max(allowed, key=lambda job: job[1])[0] if allowed else -1)
            waiting = [job for job in waiting if job[0] != taken[-1]]
    return taken
