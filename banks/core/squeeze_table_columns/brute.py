def squeeze_table_columns(widths: list[int], minimums: list[int], page: int) -> list[int]:
    result = list(widths)
    while len(" | ".join("x" * width for width in result)) > page:
        choices = [(width, i) for i, width in enumerate(result) if width > minimums[i]]
        if not choices:
            return []
        result[max(choices)[1]] -= 1
    return result
