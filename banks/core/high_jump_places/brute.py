def high_jump_places(cards: list[list[str]]) -> list[int]:
    scores = []
    for card in cards:
        score = misses = 0
        for height, record in enumerate(card, 1):
            if "o" in record:
                score = 1000 * height - 100 * len(record) - misses
            misses += record.count("x")
        scores.append(score)
    return [1 + sum(other > score for other in scores) if score else 0 for score in scores]
