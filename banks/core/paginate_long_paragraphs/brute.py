def paginate_long_paragraphs(
    lengths: list[int], height: int, head: int, tail: int
) -> list[list[int]]:
    placed = []
    page, used = 1, 0
    for left in lengths:
        pages = []
        while True:
            blank = 1 if used else 0
            room = height - used - blank
            if left <= room:
                used += blank + left
                pages.append(page)
                break
            options = [n for n in range(head, room + 1) if left - n >= tail]
            if options:
                left -= max(options)
                pages.append(page)
            elif not used:
                left -= height
                pages.append(page)
            page, used = page + 1, 0
        placed.append([pages[0], pages[-1], used])
    return placed
