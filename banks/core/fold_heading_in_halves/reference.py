def fold_heading_in_halves(heading: str, width: int) -> list[str]:
    if len(heading) <= width or " " not in heading:
        return [heading]
    spaces = [i for i, char in enumerate(heading) if char == " "]
    cut = min(reversed(spaces), key=lambda i: abs(2 * i + 1 - len(heading)))
    return fold_heading_in_halves(heading[:cut], width) + fold_heading_in_halves(
        heading[cut + 1 :], width
    )
