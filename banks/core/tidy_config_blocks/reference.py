def tidy_config_blocks(lines: list[str]) -> list[str]:
    result: list[str] = []
    settings: list[list[str]] = []
    comments: list[str] = []
    for line in [*lines, ""]:
        if line.startswith("#"):
            comments.append(line)
        elif line:
            settings.append([*comments, line])
            comments = []
        else:
            for setting in sorted(settings, key=lambda group: group[-1].split("=")[0].lower()):
                result += setting
            result += [*comments, ""]
            settings, comments = [], []
    return result[:-1]
