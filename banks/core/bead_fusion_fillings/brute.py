from itertools import product

TABLE = {"a": "bbcd", "b": "bccd", "c": "cbab", "d": "dcbb"}


def bead_fusion_fillings(row: str) -> list[int]:
    ends: list[str] = []
    for filling in product(*("abcd" if bead == "?" else bead for bead in row)):
        rows = {"".join(filling)}
        for _ in range(len(row) - 1):
            rows = {
                beads[:i] + TABLE[beads[i]]["abcd".index(beads[i + 1])] + beads[i + 2 :]
                for beads in rows
                for i in range(len(beads) - 1)
            }
        ends.extend(rows)
    return [ends.count(kind) % 1_000_000_007 for kind in "abcd"]
