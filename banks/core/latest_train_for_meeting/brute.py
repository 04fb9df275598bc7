def latest_train_for_meeting(trains: list[list[int]], meetings: list[int], walk: int) -> list[int]:
    chosen = []
    for meeting in meetings:
        options = [
            (-departure, arrival, i)
            for i, (departure, arrival) in enumerate(trains)
            if arrival + walk <= meeting
        ]
        chosen.append(min(options)[2] if options else -1)
    return chosen
