from heapq import heappop, heappush


def ramp(speed: int, slope: int, posts: int, cap: int) -> tuple[int, int]:
    """The sum and the peak of min(cap, speed + slope * i) for i in range(posts)."""
    if posts == 0:
        return 0, 0
    climbing = min(posts, (cap - speed) // slope + 1)
    total = climbing * speed + slope * climbing * (climbing - 1) // 2 + (posts - climbing) * cap
    return total, min(cap, speed + slope * (posts - 1))


def entry_speeds(stretches: list[tuple[int, int]], slope: int) -> list[int]:
    speeds = []
    speed = 0
    for posts, cap in stretches:
        speed = min(speed, cap)
        speeds.append(speed)
        speed = min(cap, speed + slope * (posts - 1)) + slope
    return speeds


def line_speed_profile(
    length: int, train: int, top: int, rise: int, fall: int, limits: list[list[int]]
) -> list[int]:
    # Cut the line into stretches of one cap. In each, a ramp from either end meets the other.
    zones = [(start, min(end + train, length) + 1, speed) for start, end, speed in limits]
    zones.append((0, length + 1, top))
    zones.sort(reverse=True)
    cuts = sorted({post for zone in zones for post in zone[:2]})
    in_force: list[tuple[int, int]] = []
    stretches = []
    for post, following in zip(cuts, cuts[1:]):
        while zones and zones[-1][0] == post:
            _, stop, speed = zones.pop()
            heappush(in_force, (speed, stop))
        while in_force[0][1] <= post:
            heappop(in_force)
        stretches.append((following - post, in_force[0][0]))

    lefts = entry_speeds(stretches, rise)
    rights = entry_speeds(stretches[::-1], fall)[::-1]
    total = peak = 0
    for (posts, cap), left, right in zip(stretches, lefts, rights):
        rising = max(0, min(posts, (right + fall * (posts - 1) - left) // (rise + fall) + 1))
        for part, highest in (
            ramp(left, rise, rising, cap),
            ramp(right, fall, posts - rising, cap),
        ):
            total += part
            peak = max(peak, highest)
    return [total, peak]
