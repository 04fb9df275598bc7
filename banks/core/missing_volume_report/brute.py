def missing_volume_report(parents: list[int], found: list[int]) -> list[int]:
    covered = [0] * len(parents)
    lost = [True] * len(parents)
    for volume in set(range(len(parents))) - set(parents):
        entry = volume
        while entry != -1:
            covered[entry] += 1
            if volume in found:
                lost[entry] = False
            entry = parents[entry]
    return [
        entry
        for size in range(len(parents), 0, -1)
        for entry, parent in enumerate(parents)
        if covered[entry] == size and lost[entry] and (parent == -1 or not lost[parent])
    ]
