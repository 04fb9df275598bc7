def standing(card: list[str]) -> tuple[int, ...]:
    """Return a key that is lower for a better card, or () if nothing was cleared."""
    for height in reversed(range(len(card))):
        if card[height].endswith("o"):
            return -height, card[height].count("x"), "".join(card[:height]).count("x")
    return ()


def high_jump_places(cards: list[list[str]]) -> list[int]:
    keys = [standing(card) for card in cards]
    ranking = sorted(key for key in keys if key)
    return [ranking.index(key) + 1 if key else 0 for key in keys]
