from itertools import product

COMPLEMENT = {"A": "T", "T": "A", "C": "G", "G": "C"}


def duplex_design_count(allowed: list[str], longest: int) -> int:
    duplexes = set()
    for letters in product(*allowed):
        strand = "".join(letters)
        if not any(letter * (longest + 1) in strand for letter in "ACGT"):
            partner = "".join(COMPLEMENT[letter] for letter in reversed(strand))
            duplexes.add(frozenset([strand, partner]))
    return len(duplexes) % 1_000_000_007
