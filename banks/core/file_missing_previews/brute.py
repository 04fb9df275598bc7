def file_missing_previews(files: list[str]) -> list[str]:
    parts = [name.rpartition(".") for name in files]
    missing = []
    for stem, dot, extension in parts:
        siblings = [kind for other, _, kind in parts if other == stem]
        if dot and extension == "raw" and "jpg" not in siblings and "png" not in siblings:
            missing.append(stem)
    return [stem for length in range(21) for stem in sorted(missing) if len(stem) == length]
