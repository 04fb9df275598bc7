def lookback_ledger_entries(days: list[int]) -> list[int]:
    entries = [0, 1, 1, 1, 1, 1, 1]
    for n in range(7, max(days, default=0) + 1):
        entries.append(entries[n - entries[n - 3]] + entries[n - 3 - entries[n - 6]])
    return [entries[day] for day in days]
