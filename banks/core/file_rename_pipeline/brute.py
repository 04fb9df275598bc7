def file_rename_pipeline(name: str, steps: list[str]) -> str:
    cut = max((i for i, char in enumerate(name) if char == "."), default=len(name))
    chars = list(name[:cut])
    for step in steps:
        if step == "lower":
            chars = [char.lower() for char in chars]
        if step == "dashes":
            chars = ["-" if char == "_" else char for char in chars]
        while step == "trim" and chars and chars[0] == "-":
            chars.pop(0)
        while step == "trim" and chars and chars[-1] == "-":
            chars.pop()
        while step == "short" and len(chars) > 5:
            chars.pop()
    return "".join(chars) + name[cut:]
