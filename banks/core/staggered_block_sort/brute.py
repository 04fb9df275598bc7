def staggered_block_sort(runs: list[list[int]], half: int, queries: list[list[int]]) -> list[int]:
    row = [value for value, count in runs for _ in range(count)]
    history = [row]
    for number in range(1, max((rounds for rounds, _ in queries), default=0) + 1):
        first = 0 if number % 2 else half
        cuts = [0, *range(first, len(row), 2 * half), len(row)]
        row = [value for a, b in zip(cuts, cuts[1:]) for value in sorted(row[a:b])]
        history.append(row)
    return [history[rounds][index] for rounds, index in queries]
