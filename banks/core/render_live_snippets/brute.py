def render_live_snippets(script: list[str]) -> list[str]:
    bindings: dict[tuple[int, str], str] = {}  # By depth and name. Fixed text has no references.

    def expand(template: str, depth: int) -> str:
        # Rewrite the leftmost reference. Each piece carries the snippets that it came from.
        text = ""
        pieces: list[tuple[str, int, list[tuple[int, str]]]] = [(template, depth, [])]
        while pieces and len(text) < 30:
            rest, level, trail = pieces.pop(0)
            if not rest:
                continue
            skip = 1 if rest[0] == "^" else 0
            char = rest[skip]
            pieces.insert(0, (rest[skip + 1 :], level, trail))
            found = [key for key in bindings if key[1] == char and key[0] <= level - skip]
            if char not in "ABCD":
                text += char
            elif not found:
                text += "?"
            elif max(found) in trail:
                text += "!"
            else:
                key = max(found)
                pieces.insert(0, (bindings[key], key[0], trail + [key]))
        return text

    printed = []
    depth = 0
    for line in script:
        if line == "{":
            depth += 1
        elif line == "}":
            for name in "ABCD":
                bindings.pop((depth, name), None)
            depth -= 1
        elif line.startswith(">"):
            printed.append(expand(line[1:], depth))
        else:
            bindings[depth, line[0]] = line[2:] if line[1] == ":" else expand(line[2:], depth)
    return printed
