from decimal import Decimal


def goes_before(first: str, second: str) -> bool:
    subjects = ["".join(filter(str.isalpha, mark)) for mark in (first, second)]
    if subjects[0] != subjects[1]:
        return subjects[0] < subjects[1]
    if ("+" in first) != ("+" in second):
        return "+" in second
    return Decimal(first.strip(subjects[0] + "+")) < Decimal(second.strip(subjects[0] + "+"))


def shelf_mark_order(marks: list[str]) -> list[str]:
    shelf: list[str] = []
    for mark in marks:
        shelf.insert(sum(not goes_before(mark, other) for other in shelf), mark)
    return shelf
