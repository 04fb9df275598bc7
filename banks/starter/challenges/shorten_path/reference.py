"""The right answer, fast enough for the largest input."""


def shorten_path(parts: list[str], width: int) -> str:
    excess = len("/".join(parts)) - width
    shown = []
    for part in parts[:-1]:
        shown.append(part[0] if excess > 0 else part)
        excess -= len(part) - 1
    return "/".join([*shown, parts[-1]])
