import re


def form_quantity_field(text: str, pack: int, stock: int) -> int:
    match = re.fullmatch(r" *0*([1-9][0-9]*)(p?) *", text)
    if match is None:
        raise ValueError("not a positive quantity")
    items = int(match[1]) * (pack if match[2] else 1)
    if items not in range(stock + 1):
        raise OverflowError("not enough stock")
    return items
