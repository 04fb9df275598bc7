def block_collection_times(blocks: list[list[int]], references: list[list[int]]) -> list[int]:
    def live_at(time: int) -> set[int]:
        live = {-1}
        while True:
            reached = {
                block
                for holder, guard, low, high, expiry in references
                if time < expiry and holder in live and guard in live
                for block, (start, size) in enumerate(blocks)
                if start <= high and low < start + size
            }
            if reached <= live:
                return live
            live |= reached

    history = {time: live_at(time) for time in {0, *(reference[4] for reference in references)}}
    return [
        min(time for time, live in history.items() if block not in live)
        for block in range(len(blocks))
    ]
