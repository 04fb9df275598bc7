from bisect import bisect_right


def latest_train_for_meeting(trains: list[list[int]], meetings: list[int], walk: int) -> list[int]:
    # In order of arrival, keep only the trains that leave later than all before them.
    arrivals = []
    choices = [-1]
    latest = -1
    for index in sorted(range(len(trains)), key=lambda i: trains[i][1]):
        departure, arrival = trains[index]
        if departure > latest:
            latest = departure
            arrivals.append(arrival)
            choices.append(index)
    return [choices[bisect_right(arrivals, meeting - walk)] for meeting in meetings]
