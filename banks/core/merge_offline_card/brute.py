import re


def number(value: str) -> int:
    return int(value) if re.fullmatch("[0-9]+", value) else 0


def merge_offline_card(
    base: dict[str, str], phone: dict[str, str], desk: dict[str, str]
) -> dict[str, str]:
    merged = {}
    for name in [*base, *phone, *desk]:
        old, left, right = (card.get(name, "").strip(" ") for card in (base, phone, desk))
        if name.startswith("#"):
            total = number(left) + number(right) - number(old)
            merged[name] = "" if total <= 0 else str(total)
        elif name.startswith("+"):
            kept = []
            for tag in sorted(left.split() + right.split()):
                holders = (tag in left.split()) + (tag in right.split())
                if tag not in kept and holders >= (2 if tag in old.split() else 1):
                    kept.append(tag)
            merged[name] = " ".join(kept)
        else:
            shared = min(len(left), len(right))
            size = len(old)
            rules = [
                (left == old, right),
                (right == old, left),
                (left == "", right),
                (right == "", left),
                (left[:shared] == right[:shared], max(left, right, key=len)),
                (size > 0 and left[:size] == right[:size] == old, left + right[size:]),
                (True, left + "|" + right),
            ]
            merged[name] = next(result for fits, result in rules if fits)
    return {name: value for name, value in merged.items() if value}
