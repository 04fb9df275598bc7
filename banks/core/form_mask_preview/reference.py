def form_mask_preview(mask: str, typed: str) -> str:
    digits = [char for char in typed if char.isdigit()]
    shown = list(mask)
    used = end = 0
    for i, char in enumerate(mask):
        if char == "#" and used < len(digits):
            shown[i] = digits[used]
            used += 1
            end = i + 1
    return "".join(shown[:end])
