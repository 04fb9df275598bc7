def replica_placement_limit(domains: list[list[int]]) -> int:
    """Bisect on the number of objects, checking only each domain's total number of copies.

    Totals are enough: dealing the copies out to the objects in turn, in depth-first order of the
    disks, gives every object its share of every domain to within rounding.
    """
    parents = {domain[0] for domain in domains}

    def fits(objects: int) -> bool:
        needed = [0] * len(domains)
        allowed = [0] * len(domains)
        for index in range(len(domains) - 1, -1, -1):
            parent, least, most, quota = domains[index]
            low = max(least * objects, needed[index])
            high = min(most * objects, quota)
            if index in parents and allowed[index] < high:
                high = allowed[index]
            if low > high:
                return False
            if index:
                needed[parent] += low
                allowed[parent] += high
        return True

    possible, impossible = 0, domains[0][3] + 1
    while impossible - possible > 1:
        middle = (possible + impossible) // 2
        if fits(middle):
            possible = middle
        else:
            impossible = middle
    return possible
