MODULUS = 1_000_000_007
COMPLEMENT = str.maketrans("ACGT", "TGCA")


def strands(allowed: list[str], longest: int) -> int:
    """Count accepted strands, keeping for each letter a sliding sum over where its run began."""
    total = 1
    ending = dict.fromkeys("ACGT", 0)
    began: dict[str, list[int]] = {letter: [] for letter in "ACGT"}
    for letters in allowed:
        for letter, runs in began.items():
            if letter in letters:
                runs.append(total - ending[letter])
                too_long = runs[-longest - 1] if len(runs) > longest else 0
                ending[letter] = (total - too_long) % MODULUS
            else:
                runs.clear()
                ending[letter] = 0
        total = sum(ending.values()) % MODULUS
    return total


def duplex_design_count(allowed: list[str], longest: int) -> int:
    # A duplex is counted twice if both strands are accepted and they differ.
    mutual = [
        "".join(set(letters) & set(opposite.translate(COMPLEMENT)))
        for letters, opposite in zip(allowed, reversed(allowed))
    ]
    # A strand that is its own partner has an even length, and no run crosses its middle.
    half, odd = divmod(len(allowed), 2)
    own_partner = 0 if odd else strands(mutual[:half], longest)
    twice = (strands(mutual, longest) - own_partner) * pow(2, -1, MODULUS)
    return (strands(allowed, longest) - twice) % MODULUS
