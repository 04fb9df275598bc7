def shelf_key(mark: str) -> tuple[str, bool, int, str]:
    subject = mark.rstrip("0123456789.+")
    whole, _, fraction = mark[len(subject) :].rstrip("+").partition(".")
    return subject, mark.endswith("+"), int(whole), fraction.ljust(4, "0")


def shelf_mark_order(marks: list[str]) -> list[str]:
    return sorted(marks, key=shelf_key)
