def tree_trade_outcomes(parents: list[int], tokens: str) -> int:
    # Every pair of a colouring and the set of edges used, one trade at a time.
    states = {(tokens, 0)}
    for _ in parents:
        following = set()
        for colours, used in states:
            for edge, parent in enumerate(parents):
                if not used >> edge & 1:
                    row = list(colours)
                    row[parent], row[edge + 1] = row[edge + 1], row[parent]
                    following.add(("".join(row), used | 1 << edge))
        states = following
    return len(states) % 1_000_000_007
