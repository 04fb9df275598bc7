def till_stamp_card(prices: list[int], minimum: int, full: int) -> int:
    total = stamps = 0
    for price in prices:
        if stamps == full:
            stamps = 0
        else:
            total += price
            if price >= minimum:
                stamps += 1
    return total
