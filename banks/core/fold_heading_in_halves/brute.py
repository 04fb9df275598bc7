def fold_heading_in_halves(heading: str, width: int) -> list[str]:
    lines = [heading]
    i = 0
    while i < len(lines):
        words = lines[i].split(" ")
        if len(words) == 1 or len(lines[i]) <= width:
            i += 1
            continue
        best = ["", lines[i]]
        for count in range(1, len(words)):
            left, right = " ".join(words[:count]), " ".join(words[count:])
            if abs(len(left) - len(right)) <= abs(len(best[0]) - len(best[1])):
                best = [left, right]
        lines[i : i + 1] = best
    return lines
