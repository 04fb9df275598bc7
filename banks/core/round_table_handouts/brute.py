def round_table_handouts(coins: list[int]) -> int:
    seen = {tuple(coins)}
    pending = [tuple(coins)]
    while pending:
        holdings = pending.pop()
        for player, held in enumerate(holdings):
            if held >= 2:
                after = list(holdings)
                after[player] -= 2
                after[player - 1] += 1
                after[(player + 1) % len(coins)] += 1
                if tuple(after) not in seen:
                    seen.add(tuple(after))
                    pending.append(tuple(after))
    return len(seen)
