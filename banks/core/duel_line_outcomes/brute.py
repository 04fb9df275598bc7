def duel_line_outcomes(line: str) -> int:
    lines = {line}
    total = 0
    while lines:
        total += len(lines)
        lines = {
            text[:i]
            + (text[i] if text[i : i + 2] in ("RS", "SP", "PR") else text[i + 1])
            + text[i + 2 :]
            for text in lines
            for i in range(len(text) - 1)
        }
    return total % 1_000_000_007
