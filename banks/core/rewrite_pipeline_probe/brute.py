def rewrite_pipeline_probe(text: str, stages: list[str], positions: list[int]) -> str:
    for stage in stages:
        name, *words = stage.split()
        if name == "map":
            text = "".join(words["abcd".index(letter)] for letter in text)
        elif name == "squeeze":
            for letter in words[0]:
                while letter * 2 in text:
                    text = text.replace(letter * 2, letter)
        elif name == "insert":
            text = "".join(
                letter + (words[1] if text[i : i + 2] == words[0] else "")
                for i, letter in enumerate(text)
            )
        elif name == "reverse":
            text = text[::-1]
        else:
            text = text[int(words[0]) : int(words[1])]
    return "".join(text[position] if position < len(text) else "." for position in positions)
