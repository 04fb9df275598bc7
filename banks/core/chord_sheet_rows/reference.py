def chord_sheet_rows(source: str) -> list[str]:
    lyrics, *pieces = source.split("[")
    chords = ""
    for piece in pieces:
        name, words = piece.split("]")
        if chords:
            chords += " "
        chords = chords.ljust(len(lyrics)) + name
        lyrics += words
    return [chords, lyrics]
