def loan_renewal_due_day(today: int, due: int, renewals: int, waiting: int, staff: bool) -> int:
    overdue = today > due
    if today - due > 7 or (overdue and waiting):
        return -1
    if renewals >= (4 if staff else 2) or (waiting >= 3 and not staff):
        return -1
    end = (due if overdue else today) + (7 if waiting else 20)
    if end % 7 == 0:
        end += 1
    return max(end, due)
