def outage_window_count(
    times: list[int], hosts: list[int], repeats: int, quorum: int, width: int
) -> int:
    windows = 0
    for start in set(times):
        for end in set(times):
            if 0 <= end - start <= width:
                inside = [host for time, host in zip(times, hosts) if start <= time <= end]
                windows += sum(inside.count(host) >= repeats for host in set(inside)) >= quorum
    return windows
