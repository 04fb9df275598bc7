def fewest_fresh_crates(demand: list[int], keeps: list[int], crate: int) -> int:
    # Open a crate only when stock runs out, and backdate it to the purchase that lasts longest.
    longest = spare = spare_expiry = bought = 0
    for day, (needed, life) in enumerate(zip(demand, keeps)):
        longest = max(longest, day + life)
        if spare_expiry <= day:
            spare = 0
        if needed > spare:
            if longest <= day:
                return -1
            crates = (needed - spare + crate - 1) // crate
            bought += crates
            spare += crates * crate
            spare_expiry = longest
        spare -= needed
    return bought
