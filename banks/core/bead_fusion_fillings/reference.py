"""Rows fall into 362 classes, such that two rows of a class can end as the same kinds whatever
is appended to both. The suffixes in PROBES tell all classes apart.

This holds for every length. A search of the automaton's finite products shows that the kinds
it gives to a row of two or more beads are just those that the row's splits in two give.
"""

from functools import cache

MODULUS = 1_000_000_007
KINDS = "abcd"
FUSED = ["bbcd", "bccd", "cbab", "dcbb"]
PROBES = [
    "",
    "b",
    "c",
    "a",
    "d",
    "bc",
    "ab",
    "bd",
    "cc",
    "dbc",
    "dc",
    "cb",
    "ac",
    "ad",
    "ccc",
    "abc",
    "cac",
    "cab",
    "abd",
]


def bead_fusion_fillings(row: str) -> list[int]:
    # A set of kinds is a bit mask.
    members = [[kind for kind in range(4) if mask >> kind & 1] for mask in range(16)]
    fuse = [
        [sum({1 << KINDS.index(FUSED[x][y]) for x in left for y in right}) for right in members]
        for left in members
    ]

    @cache
    def endings(beads: str) -> int:
        if len(beads) == 1:
            return 1 << KINDS.index(beads)
        mask = 0
        for cut in range(1, len(beads)):
            mask |= fuse[endings(beads[:cut])][endings(beads[cut:])]
            if mask == 15:
                break
        return mask

    samples = [""]
    classes: dict[tuple[int, ...], int] = {}
    follow = []
    for sample in samples:
        targets = []
        for kind in KINDS:
            profile = tuple([endings(sample + kind + probe) for probe in PROBES])
            if profile not in classes:
                classes[profile] = len(samples)
                samples.append(sample + kind)
            targets.append(classes[profile])
        follow.append(targets)

    counts = {0: 1}
    for bead in row:
        after: dict[int, int] = {}
        for state, count in counts.items():
            for target in follow[state] if bead == "?" else [follow[state][KINDS.index(bead)]]:
                after[target] = after.get(target, 0) + count
        counts = after
    totals = [0] * 4
    for state, count in counts.items():
        for last in members[endings(samples[state])]:
            totals[last] += count
    return [total % MODULUS for total in totals]
