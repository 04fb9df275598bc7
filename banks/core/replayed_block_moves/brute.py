def replayed_block_moves(
    size: int, moves: list[list[int]], runs: int, positions: list[int]
) -> list[int]:
    lines = list(range(size))
    for _ in range(runs):
        for start, length, target, flip in moves:
            block = lines[start : start + length]
            del lines[start : start + length]
            lines[target:target] = block[::-1] if flip else block
    return [lines[position] for position in positions]
