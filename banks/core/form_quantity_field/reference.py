def form_quantity_field(text: str, pack: int, stock: int) -> int:
    digits = text.strip()
    unit = 1
    if digits.endswith("p"):
        digits, unit = digits[:-1], pack
    if not digits.isdigit() or int(digits) == 0:
        raise ValueError("not a positive quantity")
    items = int(digits) * unit
    if items > stock:
        raise OverflowError("not enough stock")
    return items
