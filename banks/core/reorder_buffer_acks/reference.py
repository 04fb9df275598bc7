from bisect import bisect_left, bisect_right, insort
from heapq import heappop, heappush


def reorder_buffer_acks(segments: list[list[int]], capacity: int) -> list[list[int]]:
    """A segment counts towards its block's freshness until its first byte is thrown away."""
    starts: list[int] = []
    ends: list[int] = []
    stamps: list[list[int]] = []  # for each block, a heap of negated stamps
    freshness: list[int] = []  # of all blocks, in ascending order
    by_first_byte: list[tuple[int, int]] = []
    thrown_away = [False] * len(segments)
    expected = held = 0
    acks = []
    for stamp, (start, end) in enumerate(segments):
        if end > expected:
            heappush(by_first_byte, (-start, stamp))
            low, high = bisect_left(ends, start), bisect_right(starts, end)
            if start <= expected:
                low = 0
            merged = [-stamp]
            for block in range(low, high):
                start, end = min(start, starts[block]), max(end, ends[block])
                held -= ends[block] - starts[block]
                other = stamps[block]
                del freshness[bisect_left(freshness, -other[0])]
                if len(other) > len(merged):
                    merged, other = other, merged
                for entry in other:
                    heappush(merged, entry)
            if start <= expected:
                expected = end
                del starts[:high], ends[:high], stamps[:high]
            else:
                starts[low:high], ends[low:high], stamps[low:high] = [start], [end], [merged]
                freshness.append(stamp)
                held += end - start
        while held > capacity:
            cut = min(held - capacity, ends[-1] - starts[-1])
            held -= cut
            ends[-1] -= cut
            while by_first_byte and -by_first_byte[0][0] >= ends[-1]:
                thrown_away[heappop(by_first_byte)[1]] = True
            heap = stamps[-1]
            del freshness[bisect_left(freshness, -heap[0])]
            while heap and thrown_away[-heap[0]]:
                heappop(heap)
            if heap:
                insort(freshness, -heap[0])
            else:
                del starts[-1], ends[-1], stamps[-1]
        ack = [expected]
        for fresh in freshness[:-4:-1]:
            block = bisect_right(starts, segments[fresh][0]) - 1
            ack += (starts[block], ends[block])
        acks.append(ack)
    return acks
