from functools import cache


@cache
def wins(ropes: tuple[int, ...]) -> bool:
    stuck = True
    for i, length in enumerate(ropes):
        results = [[length - loss] for loss in (2, 3) if loss <= length]
        results += [[part, length - part] for part in range(1, length) if 2 * part < length]
        for pieces in results:
            stuck = False
            after = [*ropes[:i], *pieces, *ropes[i + 1 :]]
            if not wins(tuple(sorted(rope for rope in after if rope > 1))):
                return True
    return stuck


def last_snip_loses(games: list[list[int]]) -> list[bool]:
    return [wins(tuple(sorted(ropes))) for ropes in games]
