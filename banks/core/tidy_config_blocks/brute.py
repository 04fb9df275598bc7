def tidy_config_blocks(lines: list[str]) -> list[str]:
    def position(i: int) -> tuple[int, str, int]:
        # A line takes the key of the next setting in its block. "~" is after every letter.
        owner = next((line for line in lines[i:] if line[:1] != "#"), "")
        return lines[:i].count(""), owner[: owner.index("=")].upper() if owner else "~", i

    return [lines[i] for i in sorted(range(len(lines)), key=position)]
