def is_lost(game: list[list[int]]) -> bool:
    """Only the parity of the piles and the ties on each side of the middle one matter.

    With no tie on its left, the mover wins by stealing a strategy. Otherwise a move either uses
    up one tie on the left or removes a pile, and that recurrence has the closed form below.
    """
    piles = sum(count for _, count in game)
    left, group = piles // 2, 0
    while left >= game[group][1]:
        left -= game[group][1]
        group += 1
    size, count = game[group]
    right = count - 1 - left
    odd = piles % 2
    if size == 1:
        # All moves are forced until the ones, or their hold on the middle, run out.
        return (len(game) > 1) == bool(odd)
    if right < (left + 1 + odd) // 3:
        return (left + right) % 2 == 1
    return left % 3 == 1 + odd


def median_pile_duels(games: list[list[list[int]]]) -> list[bool]:
    return [not is_lost(game) for game in games]
