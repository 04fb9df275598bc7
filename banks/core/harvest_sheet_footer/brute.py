def harvest_sheet_footer(rows: list[str], summaries: list[str]) -> str:
    footer = [""] * len(summaries)
    for column, summary in enumerate(summaries):
        seen: list[int] = []
        figure = 0
        for row in rows:
            cell = row.split(",")[column]
            if cell == "":
                continue
            seen.append(int(cell))
            if summary == "total":
                figure += int(cell)
            elif summary == "spread":
                figure = max(a - b for a in seen for b in seen)
            elif summary == "usual":
                figure = max(seen, key=seen.count)
            elif len(seen) > 1 and seen[-1] > seen[-2]:
                figure += 1
            footer[column] = str(figure)
    return ",".join(footer)
