def gift_card_top_up(balances: dict[str, int], card: str, amount: int, cap: int) -> int:
    if amount not in range(5, 1001, 5):
        raise ValueError("bad amount")
    for name, balance in balances.items():
        if name == card:
            base = balance or 5
            if amount > cap - base:
                raise OverflowError("no room")
            return base + amount
    raise KeyError(card)
