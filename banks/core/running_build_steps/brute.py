import re
from itertools import zip_longest

NUMBER = "[1-9][0-9]{0,5}"


def running_build_steps(plan: str, moments: list[int]) -> list[str]:
    # Write out what runs in every second, up to the last second that is asked about.
    needed = max(moments, default=0) + 1
    durations = []

    def timeline(text: str) -> tuple[int, list[str]]:
        if re.fullmatch("[a-z]" + NUMBER, text):
            duration = int(text[1:])
            seconds = [text[0]] * min(duration, needed)
        elif re.match(NUMBER + "[*]", text):
            count, body = text.split("*", 1)
            once, seconds = timeline(body)
            duration = int(count) * once
            seconds = seconds * min(int(count), needed)
        elif text[:1] + text[-1:] in ("()", "[]", "{}"):
            pieces = [""]
            for char in text[1:-1]:
                if char == "," and sum((c in "([{") - (c in ")]}") for c in pieces[-1]) == 0:
                    pieces.append("")
                else:
                    pieces[-1] += char
            lengths, lines = zip(*map(timeline, pieces))
            if text[0] == "(":
                duration = sum(lengths)
                seconds = [letters for line in lines for letters in line]
            else:
                duration = max(lengths) if text[0] == "[" else min(lengths)
                seconds = ["".join(column) for column in zip_longest(*lines, fillvalue="")]
        else:
            raise ValueError("not a plan")
        durations.append(duration)
        return duration, seconds[: min(duration, needed)]

    _, whole = timeline(plan)
    if max(durations) > 10**12:
        raise OverflowError("too long")
    return [whole[moment] if moment < len(whole) else "" for moment in moments]
