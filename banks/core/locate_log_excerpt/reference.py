import re


def mask(line: str) -> str:
    return re.sub("[0-9]+", "0", line)


def locate_log_excerpt(log: list[str], excerpt: list[str]) -> list[int]:
    indices = [i for i, line in enumerate(log) if not line.startswith("#")]
    masked = [mask(log[i]) for i in indices]
    wanted = [mask(line) for line in excerpt]
    for start in range(len(masked) - len(wanted), -1, -1):
        if masked[start : start + len(wanted)] == wanted:
            return [indices[start], indices[start + len(wanted) - 1]]
    return []
