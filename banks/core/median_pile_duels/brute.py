from functools import cache


@cache
def wins(piles: tuple[int, ...]) -> bool:
    if not piles:
        return False
    middle = len(piles) // 2
    others = piles[:middle] + piles[middle + 1 :]
    if not wins(others):
        return True
    return any(not wins(tuple(sorted((*others, left)))) for left in range(1, piles[middle]))


def median_pile_duels(games: list[list[list[int]]]) -> list[bool]:
    return [wins(tuple(size for size, count in game for _ in range(count))) for game in games]
