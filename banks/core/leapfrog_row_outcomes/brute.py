def leapfrog_row_outcomes(row: str) -> int:
    rows = {row}
    total = 0
    while rows:
        total += len(rows)
        rows = {
            text[:i] + after + text[i + 3 :]
            for text in rows
            for before, after in (("110", "001"), ("011", "100"))
            for i in range(len(text))
            if text.startswith(before, i)
        }
    return total % 1_000_000_007
