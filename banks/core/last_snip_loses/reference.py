"""Positions fall into 42 classes, named by letters, such that two positions of a class have the
same winner whatever ropes are added to both. The classes were computed from small positions.

They hold for any number of ropes, by induction. A search of all pairs of a position's class and
the set of its moves' classes shows that a position with a move is in a LOST class just when
none of its moves leads to one.
"""

CLASSES = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOP"  # The first holds the empty position.
LOST = "bekstCDKO"
# For ropes of these lengths: the class that adding one leads to, from each of CLASSES.
ADDING = {
    (2, 6): "badcfeijghlkpqsmnxovytCruDEHwzAIOBFLMJKPGN",
    (3, 7, 11): "cdefgikilgnqqtunvzyAEEFDAJKwILMzBCDEAAEGHO",
    (4, 8): "dcfeiglgkiqnnvyqtDuEAAIzELMCFJKDHwzAEEAOBG",
    (1, 5, 9): "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOP",
    (10,): "hjiglkqknlvttEAvALEMKKDJMAEIzEALCFJKMMKHwB",
    (12,): "iglkqnvntqEAAMKEKAMEAALEEKMDJMKAIzEAEEACFw",
    (13,): "efgiklnlqktvvAEtEJAKMMzLKEAFDAEJwILMKKMBCH",
    (14,): "mpqnvtEtAvMKKEAMAKEMKKAMMAELEEAKDJMKMMKIzF",
    (15,): "giklnqtqvnAEEKMAMEKAEEJAAMKzLKMEFDAEAAEwIC",
    (16,): "osuyEAMAKEEAAMKEKAMEAAKEEKMAMMKALEEAEEADJz",
    (17,): "klnqtvAvEtKMMAEKEMAKMMEKKEAJAAEMzLKMKKMFDI",
    (18,): "rxzDJLELAJMKKEAMAKEMKKAMMAEKEEAKAMMKMMKLEJ",
    (19,): "nqtvAEKEMAAEEKMAMEKAEEMAAMKEKKMEJAAEAAEzLD",
    (20,): "wCFIzDJDLzEAAMKEKAMEAAKEEKMAMMKAKEEAEEAAME",
    (21,): "tvAEKMAMEKKMMAEKEMAKMMEKKEAMAAEMEKKMKKMJAL",
    (22,): "BHwCFIzIDFJLLEAJAKEMKKAMMAEKEEAKAMMKMMKKEM",
    (23, 27): "AEKMAEKEMAAEEKMAMEKAEEMAAMKEKKMEMAAEAAEEKA",
    (24,): "GOBHwCFCIwzDDJLzLAJEAAKEEKMAMMKAKEEAEEAAME",
    (25,): "KMAEKMAMEKKMMAEKEMAKMMEKKEAMAAEMEKKMKKMMAK",
    (26,): "NPGOBHwHCBFIIzDFDLzJLLAJJAEKEEAKAMMKMMKKEM",
}


def last_snip_loses(games: list[list[int]]) -> list[bool]:
    add = {
        length: dict(zip(CLASSES, targets))
        for lengths, targets in ADDING.items()
        for length in lengths
    }
    wins = []
    for ropes in games:
        position = CLASSES[0]
        for length in ropes:
            position = add[length][position]
        wins.append(position not in LOST)
    return wins
