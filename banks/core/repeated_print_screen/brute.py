Letter = tuple[int, range, str]  # Row, columns, character.


def scrolled(letters: list[Letter], top: int, bottom: int, step: int) -> list[Letter]:
    outside = [letter for letter in letters if not top <= letter[0] <= bottom]
    return outside + [
        (row + step, cells, char)
        for row, cells, char in letters
        if top <= row <= bottom and top <= row + step <= bottom
    ]


def repeated_print_screen(width: int, height: int, commands: list[str]) -> list[str]:
    letters: list[Letter] = []
    row = column = top = lost = 0
    bottom = height - 1
    for verb, first, second in map(str.split, commands):
        if verb == "goto":
            row, column = int(first), int(second)
            continue
        if verb == "region":
            top, bottom = int(first), int(second)
            continue
        for char in (char for _ in range(int(second)) for char in first):
            size = char.isalpha() + char.isupper()
            wraps = column + size > width
            if wraps:
                column = 0
            if wraps or char == "/":
                if row == bottom:
                    lost += any(letter[0] == top for letter in letters)
                    letters = scrolled(letters, top, bottom, -1)
                else:
                    row = min(row + 1, height - 1)
            if char == "^" and row == top:
                letters = scrolled(letters, top, bottom, 1)
            elif char == "^" and row > 0:
                row -= 1
            elif char == "<" and column > 0:
                column -= 1
            elif size:
                cells = range(column, column + size)
                letters = [old for old in letters if old[0] != row or set(old[1]).isdisjoint(cells)]
                letters.append((row, cells, char))
                column += size
    screen = [["."] * width for _ in range(height)]
    for line, cells, char in letters:
        for cell, shown in zip(cells, char + "_"):
            screen[line][cell] = shown
    return ["".join(line) for line in screen] + [f"{row} {column} {lost}"]
