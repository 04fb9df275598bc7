"""The parcels decompose into groups, each with a size and an offset (the Kerov-Kirillov-
Reshetikhin bijection). A sweep keeps the sizes and adds min(size, capacity) to each offset.
"""


def trolley_sweeps(parcels: list[int], shifts: list[list[int]]) -> list[int]:
    # overlap[k] is twice the sum of min(k, size) over all groups. A group ends just before
    # the slot offset + overlap[size].
    overlap = [0] * (len(parcels) + 1)
    sizes: list[int] = []
    offsets: list[int] = []

    def adjust(size: int, change: int) -> None:
        overlap[size:] = [value + change for value in overlap[size:]]

    for slot in parcels:
        touching = [g for g, size in enumerate(sizes) if offsets[g] + overlap[size] == slot]
        if touching:
            group = max(touching, key=sizes.__getitem__)
        else:
            group = len(sizes)
            sizes.append(0)
            offsets.append(0)
        sizes[group] += 1
        adjust(sizes[group], 2)
        offsets[group] = slot + 1 - overlap[sizes[group]]

    for capacity, sweeps in shifts:
        for group, size in enumerate(sizes):
            offsets[group] += sweeps * min(size, capacity)

    slots = []
    for _ in parcels:
        end, _, group = max(
            (offsets[g] + overlap[size], -size, g) for g, size in enumerate(sizes) if size
        )
        slots.append(end - 1)
        adjust(sizes[group], -2)
        sizes[group] -= 1
        offsets[group] = end - 1 - overlap[sizes[group]]
    return slots[::-1]
