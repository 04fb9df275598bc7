class Terminal:
    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.blank = "." * width
        self.rows = [self.blank] * height
        self.row = self.column = self.top = self.lost = 0
        self.bottom = height - 1

    def feed(self) -> None:
        if self.row == self.bottom:
            self.lost += self.rows.pop(self.top) != self.blank
            self.rows.insert(self.bottom, self.blank)
        elif self.row < len(self.rows) - 1:
            self.row += 1

    def write(self, cells: str) -> None:
        if self.column + len(cells) > self.width:
            self.column = 0
            self.feed()
        line = self.rows[self.row]
        left, right = line[: self.column], line[self.column + len(cells) :]
        if line[self.column] == "_":
            left = left[:-1] + "."
        if right.startswith("_"):
            right = "." + right[1:]
        self.rows[self.row] = left + cells + right
        self.column += len(cells)

    def send(self, text: str) -> None:
        for char in text:
            if char == "/":
                self.feed()
            elif char == "<":
                self.column = max(0, self.column - 1)
            elif char != "^":
                self.write(char + "_" if char.isupper() else char)
            elif self.row == self.top:
                self.rows.pop(self.bottom)
                self.rows.insert(self.top, self.blank)
            else:
                self.row = max(0, self.row - 1)

    def repeat(self, text: str, times: int) -> None:
        """The screen and cursor soon recur, and whole laps of that cycle can be skipped."""
        seen: dict[tuple[int, int, str], tuple[int, int]] = {}
        while times:
            state = (self.row, self.column, "".join(self.rows))
            if state in seen:
                earlier_times, earlier_lost = seen[state]
                laps, times = divmod(times, earlier_times - times)
                self.lost += laps * (self.lost - earlier_lost)
                break
            seen[state] = times, self.lost
            self.send(text)
            times -= 1
        self.send(text * times)


def repeated_print_screen(width: int, height: int, commands: list[str]) -> list[str]:
    terminal = Terminal(width, height)
    for command in commands:
        verb, first, second = command.split()
        if verb == "goto":
            terminal.row, terminal.column = int(first), int(second)
        elif verb == "region":
            terminal.top, terminal.bottom = int(first), int(second)
        else:
            terminal.repeat(first, int(second))
    return [*terminal.rows, f"{terminal.row} {terminal.column} {terminal.lost}"]
