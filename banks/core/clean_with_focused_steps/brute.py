def run(words: list[str], text: str) -> str:
    word, rest = words[0], words[1:]
    if word == "upper":
        return text.upper()
    if word == "flip":
        return "".join(reversed(text))
    if word == "chop":
        return text[:-1]
    if word == "unpad":
        return run(words, text[1:]) if text.startswith("0") else text
    if word == "guard":
        result = run(rest, text)
        return text if result == "" else result
    if word == "twice":
        return run(rest, run(rest, text))
    if word == "mirror":
        return run(["flip"], run(rest, run(["flip"], text)))
    # The other modifiers choose characters. Empty text stays empty under any step.
    done = chosen = ""
    for i, char in enumerate(text):
        if word == "fields":
            inside = char != ","
        elif word == "digits":
            inside = char.isdigit()
        else:
            inside = (i if word.startswith("first") else len(text) - 1 - i) < int(word[-1])
        if inside:
            chosen += char
        else:
            done += run(rest, chosen) + char
            chosen = ""
    return done + run(rest, chosen)


def clean_with_focused_steps(values: list[str], steps: list[str]) -> list[str]:
    cleaned = []
    for value in values:
        for step in steps:
            value = run(step.split(" "), value)
        cleaned.append(value)
    return cleaned
