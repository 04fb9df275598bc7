def signs(times: list[int]) -> list[list[str]]:
    if not times:
        return [[]]
    found = [[str(times[0]), *rest] for rest in signs(times[1:])]
    for count in range(2, len(times) + 1):
        run, gap = times[:count], times[1] - times[0]
        if run == list(range(run[0], run[-1] + 1, gap)):
            found += [[f"{run[0]}-{run[-1]}/{gap}", *rest] for rest in signs(times[count:])]
    return found


def timetable_shorthand_length(times: list[int]) -> int:
    return min(len(",".join(entries)) for entries in signs(times))
