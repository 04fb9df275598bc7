from functools import cache


@cache
def wins(boards: tuple[tuple[int, int], ...]) -> bool:
    for i, (short, long) in enumerate(boards):
        for x in range(1, long - 1):
            y = long - 1 - x
            if x <= y <= 2 * x:
                pieces = [(min(part, short), max(part, short)) for part in (x, y)]
                after = [*boards[:i], *pieces, *boards[i + 1 :]]
                if not wins(tuple(sorted(board for board in after if board[1] > 2))):
                    return True
    return False


def balanced_saw_duels(games: list[list[list[int]]]) -> list[bool]:
    return [wins(tuple((min(board), max(board)) for board in boards)) for boards in games]
