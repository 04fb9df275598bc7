def three_weight_totals(masses: list[int], stock: list[int]) -> int:
    totals = 1  # Bit t is set if the total t can be made.
    for mass, owned in zip(masses, stock):
        for _ in range(owned):
            totals |= totals << mass
    return bin(totals).count("1")
