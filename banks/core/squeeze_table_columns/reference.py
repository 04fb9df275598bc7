def squeeze_table_columns(widths: list[int], minimums: list[int], page: int) -> list[int]:
    # Lower a common ceiling. At each level the columns give way from right to left.
    result = list(widths)
    excess = sum(widths) + 3 * (len(widths) - 1) - page
    for ceiling in range(max(widths) - 1, 0, -1):
        for i in reversed(range(len(result))):
            if excess > 0 and minimums[i] <= ceiling < result[i]:
                result[i] = ceiling
                excess -= 1
    return [] if excess > 0 else result
