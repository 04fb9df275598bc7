def transit_transfer_charges(
    minutes: list[int], routes: list[str], bus_fare: int, rail_fare: int
) -> list[int]:
    charges = []
    used: set[str] = set()
    start = paid = 0
    for minute, route in zip(minutes, routes):
        if not used or minute - start > 60 or route in used:
            start, paid, used = minute, 0, set()
        fare = bus_fare if route[0] == "B" else rail_fare
        charges.append(max(0, fare - paid))
        paid += charges[-1]
        used.add(route)
    return charges
