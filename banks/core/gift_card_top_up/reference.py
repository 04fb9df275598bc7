def gift_card_top_up(balances: dict[str, int], card: str, amount: int, cap: int) -> int:
    if amount <= 0 or amount % 5:
        raise ValueError("the amount is not a positive multiple of 5")
    if card not in balances:
        raise KeyError(card)
    bonus = 5 if balances[card] == 0 else 0
    balance = balances[card] + amount + bonus
    if balance > cap:
        raise OverflowError("the balance would be above the cap")
    return balance
