COMPLEMENT = {"A": "T", "T": "A", "C": "G", "G": "C"}


def copied_genome_tallies(
    seed: str, copies: list[list[int]], windows: list[list[int]]
) -> list[list[int]]:
    genome = list(seed)
    for source, length, direction in copies:
        for step in range(length):
            base = genome[source + direction * step]
            genome.append(base if direction == 1 else COMPLEMENT[base])
    return [[genome[start:end].count(base) for base in "ACGT"] for start, end in windows]
