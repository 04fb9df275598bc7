def trolley_sweeps(parcels: list[int], shifts: list[list[int]]) -> list[int]:
    full = set(parcels)
    for capacity, sweeps in shifts:
        for _ in range(sweeps):
            load = 0
            slot = min(full, default=0)
            last = max(full, default=0)
            while load or slot <= last:
                if slot in full:
                    if load < capacity:
                        full.remove(slot)
                        load += 1
                elif load:
                    full.add(slot)
                    load -= 1
                slot += 1
    return sorted(full)
