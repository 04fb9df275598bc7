def timetable_shorthand_length(times: list[int]) -> int:
    # shortest[i] is the length for the first i times, with a comma after every entry.
    shortest = [0]
    for last, time in enumerate(times):
        best = shortest[last] + len(f"{time},")
        for first in reversed(range(last)):
            gap = times[first + 1] - times[first]
            if gap != time - times[last - 1]:
                break
            best = min(best, shortest[first] + len(f"{times[first]}-{time}/{gap},"))
        shortest.append(best)
    return max(0, shortest[-1] - 1)
