from bisect import bisect_left, bisect_right


def block_collection_times(blocks: list[list[int]], references: list[list[int]]) -> list[int]:
    """Run time backwards, so that the live set only grows, and skip over blocks already live."""
    order = sorted(range(len(blocks)), key=lambda block: blocks[block][0])
    firsts = [blocks[block][0] for block in order]
    lasts = [blocks[block][0] + blocks[block][1] - 1 for block in order]
    skip = list(range(len(blocks) + 1))

    def next_dead(rank: int) -> int:
        while skip[rank] != rank:
            skip[rank] = skip[skip[rank]]
            rank = skip[rank]
        return rank

    times = [0] * len(blocks)
    live = {-1}
    waiting: list[list[list[int]]] = [[] for _ in blocks]
    for reference in sorted(references, key=lambda reference: -reference[4]):
        pending = [reference]
        while pending:
            current = pending.pop()
            holder, guard, low, high, _ = current
            if holder not in live:
                waiting[holder].append(current)
            elif guard not in live:
                waiting[guard].append(current)
            else:
                rank, stop = next_dead(bisect_left(lasts, low)), bisect_right(firsts, high)
                while rank < stop:
                    block = order[rank]
                    live.add(block)
                    times[block] = reference[4]
                    pending += waiting[block]
                    skip[rank] = rank + 1
                    rank = next_dead(rank)
    return times
