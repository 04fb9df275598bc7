from collections import defaultdict


def outage_window_count(
    times: list[int], hosts: list[int], repeats: int, quorum: int, width: int
) -> int:
    by_second: dict[int, list[int]] = defaultdict(list)
    for second, host in zip(times, hosts):
        by_second[second].append(host)
    seconds = list(by_second)
    failures: dict[int, int] = defaultdict(int)
    # For each end, the starts that count are those from `earliest` up to before `left`.
    failing = left = earliest = windows = 0
    for end in seconds:
        for host in by_second[end]:
            failures[host] += 1
            failing += failures[host] == repeats
        while failing >= quorum:
            for host in by_second[seconds[left]]:
                failing -= failures[host] == repeats
                failures[host] -= 1
            left += 1
        while end - seconds[earliest] > width:
            earliest += 1
        windows += max(0, left - earliest)
    return windows
