def till_stamp_card(prices: list[int], minimum: int, full: int) -> int:
    # Find where each card fills up, and charge for everything up to there.
    earning = [i for i, price in enumerate(prices) if price >= minimum]
    if len(earning) < full:
        return sum(prices)
    free = earning[full - 1] + 1
    return sum(prices[:free]) + till_stamp_card(prices[free + 1 :], minimum, full)
