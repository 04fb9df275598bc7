def paginate_long_paragraphs(
    lengths: list[int], height: int, head: int, tail: int
) -> list[list[int]]:
    placed = []
    page, used = 1, 0
    for left in lengths:
        first = page
        if used:
            room = height - used - 1
            if left <= room:
                used += 1 + left
                placed.append([page, page, used])
                continue
            take = min(room, left - tail)
            page += 1
            if take >= head:
                left -= take
            else:
                first = page
        while left > height:
            spare = left - tail
            if spare >= height:
                # Rules 2 and 4 both fill these pages, so they can be skipped together.
                full = spare // height
                page += full
                left -= full * height
            elif spare >= head:
                page += 1
                left = tail
            else:
                # Rule 2 never becomes possible again.
                full = (left - 1) // height
                page += full
                left -= full * height
        used = left
        placed.append([first, page, used])
    return placed
