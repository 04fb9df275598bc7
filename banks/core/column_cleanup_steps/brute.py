def column_cleanup_steps(cells: list[str], steps: list[str]) -> list[str]:
    column = list(cells)
    for step in steps:
        old = list(column)
        flipped = step.startswith("^")
        if step.endswith("pack"):
            column.sort(key=lambda cell: (cell == "") != flipped)
        for i, cell in enumerate(old):
            above = old[i + 1 :] if flipped else old[:i][::-1]
            if step.endswith("trim"):
                column[i] = cell.strip(" ")
            elif step.endswith("fill") and cell == "":
                column[i] = next((other for other in above if other), "")
            elif step.endswith("ditto") and above[:1] == [cell]:
                column[i] = ""
    return column
