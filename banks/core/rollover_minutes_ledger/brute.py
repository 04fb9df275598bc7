def rollover_minutes_ledger(
    allowances: list[int], usage: list[int], life: int, cap: int
) -> list[list[int]]:
    bank: list[int] = []  # For every single minute, the month in which it was saved.
    ledger = []
    for month, allowance in enumerate(allowances):
        billed = lost = 0
        while month > 0 and allowance < allowances[month - 1] and len(bank) > allowance:
            bank.remove(min(bank))
            lost += 1
        unused = allowance
        for _ in range(usage[month]):
            if unused:
                unused -= 1
            elif bank:
                bank.remove(max(bank))
            else:
                billed += 1
        lost += bank.count(month - life)
        bank = [saved for saved in bank if saved != month - life] + [month] * unused
        while len(bank) > cap:
            bank.remove(min(bank))
            lost += 1
        ledger.append([billed, lost])
    return ledger
