def file_missing_previews(files: list[str]) -> list[str]:
    present = set(files)
    stems = [name[:-4] for name in files if name.endswith(".raw")]
    missing = [
        stem for stem in stems if stem + ".jpg" not in present and stem + ".png" not in present
    ]
    return sorted(missing, key=lambda stem: (len(stem), stem))
