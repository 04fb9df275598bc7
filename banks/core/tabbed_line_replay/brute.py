import re


def tabbed_line_replay(keys: str, width: int, tab: int, columns: list[int]) -> str:
    while "(" in keys:
        keys = re.sub(r"(\d+)\(([^()]*)\)", lambda loop: loop[2] * int(loop[1]), keys)
    line = ""
    for key in keys:
        if key == "-":
            line = line[:-1]
        elif key == "<":
            line = line[:-1]
            while len(line) % tab:
                line = line[:-1]
        elif key == ">":
            line += "_"
            while len(line) % tab:
                line += "_"
        else:
            line += key
        line = line[:width]
    return "".join(line[column] if column < len(line) else "." for column in columns)
