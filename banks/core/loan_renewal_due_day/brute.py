def loan_renewal_due_day(today: int, due: int, renewals: int, waiting: int, staff: bool) -> int:
    refusals = [
        today > due + 7,
        today > due and waiting > 0,
        staff and renewals > 3,
        not staff and renewals > 1,
        not staff and waiting > 2,
    ]
    if any(refusals):
        return -1
    earliest = min(today, due) + (20 if waiting == 0 else 7)
    open_days = [day for day in range(earliest, earliest + 7) if day % 7]
    return due if due > open_days[0] else open_days[0]
