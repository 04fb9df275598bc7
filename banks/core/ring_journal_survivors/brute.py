def ring_journal_survivors(sizes: list[int], capacities: list[int]) -> list[int]:
    results = []
    for capacity in capacities:
        file: dict[int, int] = {}
        overwritten = set()
        position = 0
        for record, size in enumerate(sizes):
            length = min(size, capacity)
            if position + length > capacity:
                position = 0
            for _ in range(length):
                if position in file:
                    overwritten.add(file[position])
                file[position] = record
                position += 1
        results.append(len(sizes) - len(overwritten))
    return results
