def transit_transfer_charges(
    minutes: list[int], routes: list[str], bus_fare: int, rail_fare: int
) -> list[int]:
    fares = [{"B": bus_fare, "R": rail_fare}[route[0]] for route in routes]
    charges = []
    first = 0
    for i in range(len(routes)):
        if minutes[i] > minutes[first] + 60 or routes[i] in routes[first:i]:
            first = i
        charges.append(max(fares[first : i + 1]) - max(fares[first:i], default=0))
    return charges
