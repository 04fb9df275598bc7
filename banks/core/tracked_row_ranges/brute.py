def tracked_row_ranges(height: int, ranges: list[list[int]], edits: list[str]) -> list[list[int]]:
    result = []
    for first, last in ranges:
        held = [first <= row <= last for row in range(1, height + 1)]
        for verb, row_text, count_text in map(str.split, edits):
            index, count = int(row_text) - 1, int(count_text)
            if verb == "above":
                held[index:index] = [held[index]] * count
            elif verb == "below":
                held[index + 1 : index + 1] = [held[index]] * count
            elif verb == "between":
                held[index + 1 : index + 1] = [held[index : index + 2] == [True, True]] * count
            else:
                del held[index : index + count]
            held = (held + [False] * height)[:height]
        rows = [index + 1 for index in range(height) if held[index]]
        result.append([rows[0], rows[-1]] if rows else [])
    return result
