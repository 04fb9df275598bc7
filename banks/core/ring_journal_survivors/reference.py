from itertools import accumulate


def ring_journal_survivors(sizes: list[int], capacities: list[int]) -> list[int]:
    """Jump a whole lap at a time: over distinct capacities, the laps form a harmonic sum."""
    offsets = [0, *accumulate(sizes)]
    total = offsets[-1]
    record_at = [record for record, size in enumerate(sizes) for _ in range(size)]

    def survivors(capacity: int) -> int:
        firsts = []
        first = 0
        while first < len(sizes):
            firsts.append(first)
            end = offsets[first] + capacity
            if end >= total:
                break
            following = record_at[end]
            first = following if following > first else first + 1
        # A record survives if it begins beyond the reach of every later lap.
        count = reach = 0
        stop = len(sizes)
        for first in reversed(firsts):
            length = offsets[stop] - offsets[first]
            if length > reach:
                lost_until = record_at[offsets[first] + reach - 1] + 1 if reach else first
                count += stop - lost_until
                reach = length
                if reach >= capacity:
                    break
            stop = first
        return count

    results = {capacity: survivors(capacity) for capacity in set(capacities)}
    return [results[capacity] for capacity in capacities]
