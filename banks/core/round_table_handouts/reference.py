from collections import defaultdict


def count_from(coins: list[int], must_move_from: int) -> int:
    """Count outcomes on a row between two idle players, where those from an index on all move."""
    size = len(coins)
    # The coins after each player, weighted by their distance from the idle player at the end.
    reach = [sum(coin * (size - j) for j, coin in enumerate(coins) if j > i) for i in range(size)]
    # A state is (moves of the previous player, moves of this one, whether a 0 1 ... 1 is open).
    states = {(0, moves, False): 1 for moves in range(sum(coins) + 1)}
    for i, coin in enumerate(coins):
        following: dict[tuple[int, int, bool], int] = defaultdict(int)
        ahead = size - 1 - i
        for (before, moves, opened), ways in states.items():
            if moves == 0 and i >= must_move_from:
                continue
            owed = 2 * moves - before - coin
            # With more moves than this, the coins ahead could not bring the count back to 0.
            most = (reach[i] + moves * ahead) // (ahead + 1)
            for after in range(max(0, owed), most + 1):
                left = after - owed
                if moves == 0 or left >= 2:
                    following[moves, after, False] += ways
                elif left == 1:
                    following[moves, after, opened] += ways
                elif not opened:
                    following[moves, after, True] += ways
        states = following
    return sum(states.values())


def round_table_handouts(coins: list[int]) -> int:
    # An outcome fixes how often each player moves, up to a constant, so let the least be 0. The
    # moves can be put in a legal order unless a stretch of players who all move ends up holding
    # 0, 1, ..., 1, 0. Split the count by the first player who does not move.
    size = len(coins)
    return sum(
        count_from(coins[idle + 1 :] + coins[:idle], size - 1 - idle) for idle in range(size)
    )
