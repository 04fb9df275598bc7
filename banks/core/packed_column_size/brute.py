def packed_column_size(values: list[int], header: int, longest: int) -> int:
    sizes = [0]
    for end in range(1, len(values) + 1):
        options = []
        for start in range(max(0, end - longest), end):
            block = values[start:end]
            bits = len(block) * (max(block) - min(block)).bit_length()
            options.append(sizes[start] + header + (bits + 7) // 8)
        sizes.append(min(options))
    return sizes[-1]
