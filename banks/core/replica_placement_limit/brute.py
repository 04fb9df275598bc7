from itertools import product


def replica_placement_limit(domains: list[list[int]]) -> int:
    disks = [i for i in range(len(domains)) if all(domain[0] != i for domain in domains)]
    placements = []
    for copies in product(*(range(domains[disk][2] + 1) for disk in disks)):
        inside = [0] * len(domains)
        for disk, count in zip(disks, copies):
            above = disk
            while above >= 0:
                inside[above] += count
                above = domains[above][0]
        if all(domain[1] <= count <= domain[2] for domain, count in zip(domains, inside)):
            placements.append(inside)

    remaining = {tuple(domain[3] for domain in domains)}
    stored = -1
    while remaining:
        stored += 1
        after = {
            tuple(room - count for room, count in zip(quotas, placement))
            for quotas in remaining
            for placement in placements
        }
        remaining = {quotas for quotas in after if min(quotas) >= 0}
    return stored
