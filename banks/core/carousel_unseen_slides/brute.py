def carousel_unseen_slides(count: int, start: int, jump: int) -> list[int]:
    unseen = list(range(1, count + 1))
    slide = start
    while slide in unseen:
        unseen.remove(slide)
        slide += jump
        while slide > count:
            slide -= count
    return unseen
