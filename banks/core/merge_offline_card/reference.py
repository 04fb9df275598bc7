def merge_counter(*values: str) -> str:
    base, phone, desk = (int(value) if value.isdigit() else 0 for value in values)
    total = phone + desk - base
    return str(total) if total > 0 else ""


def merge_tags(*values: str) -> str:
    base, phone, desk = (set(value.split()) for value in values)
    return " ".join(sorted((phone & desk) | ((phone | desk) - base)))


def merge_text(base: str, phone: str, desk: str) -> str:
    if phone == base:
        return desk
    if desk == base or phone.startswith(desk):
        return phone
    if desk.startswith(phone):
        return desk
    if base and phone.startswith(base) and desk.startswith(base):
        return phone + desk[len(base) :]
    return f"{phone}|{desk}"


def merge_offline_card(
    base: dict[str, str], phone: dict[str, str], desk: dict[str, str]
) -> dict[str, str]:
    merged = {}
    for name in {**base, **phone, **desk}:
        values = [card.get(name, "").strip() for card in (base, phone, desk)]
        if name[0] == "#":
            result = merge_counter(*values)
        elif name[0] == "+":
            result = merge_tags(*values)
        else:
            result = merge_text(*values)
        if result:
            merged[name] = result
    return merged
