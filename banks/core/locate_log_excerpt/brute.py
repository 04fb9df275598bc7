def shape(line: str) -> str:
    text = "".join("0" if char.isdigit() else char for char in line)
    while "00" in text:
        text = text.replace("00", "0")
    return text


def locate_log_excerpt(log: list[str], excerpt: list[str]) -> list[int]:
    place = []
    for first in range(len(log)):
        rows = [i for i in range(first, len(log)) if log[i][:1] != "#"][: len(excerpt)]
        if [shape(log[i]) for i in rows] == [shape(line) for line in excerpt]:
            place = [rows[0], rows[-1]]
    return place
