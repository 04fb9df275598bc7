from collections import deque


def rollover_minutes_ledger(
    allowances: list[int], usage: list[int], life: int, cap: int
) -> list[list[int]]:
    bank: deque[list[int]] = deque()  # [month, minutes], oldest first.
    total = 0

    def take(wanted: int, end: int) -> int:
        """Removes up to `wanted` minutes from one end (0 or -1) and says how many."""
        nonlocal total
        taken = 0
        while bank and taken < wanted:
            part = min(bank[end][1], wanted - taken)
            bank[end][1] -= part
            taken += part
            if bank[end][1] == 0:
                del bank[end]
        total -= taken
        return taken

    ledger = []
    for month, (allowance, used) in enumerate(zip(allowances, usage)):
        billed = lost = 0
        if month and allowance < allowances[month - 1]:
            lost += take(total - allowance, 0)
        if used > allowance:
            billed = used - allowance - take(used - allowance, -1)
        if bank and bank[0][0] == month - life:
            lost += take(bank[0][1], 0)
        if used < allowance:
            bank.append([month, allowance - used])
            total += allowance - used
        if total > cap:
            lost += take(total - cap, 0)
        ledger.append([billed, lost])
    return ledger
