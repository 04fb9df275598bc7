def opening_cross_price(
    buys: list[list[int]], sells: list[list[int]], bands: list[list[int]], previous: int
) -> list[int]:
    found = []
    for price in range(1, max((high for _, high, _ in buys), default=0) + 1):
        step = [step for start, step in bands if start <= price][-1]
        demand = sum(size for low, high, size in buys if low <= price <= high)
        supply = sum(size for low, high, size in sells if low <= price <= high)
        keen_buys = sum(size for low, high, size in buys if low <= price < high)
        keen_sells = sum(size for low, high, size in sells if low < price <= high)
        volume = min(demand, supply)
        if price % step == 0 and volume >= max(1, keen_buys, keen_sells):
            found.append([price, volume, demand - supply])
    if not found:
        return []
    most = max(cross[1] for cross in found)
    found = [cross for cross in found if cross[1] == most]
    least = min(abs(cross[2]) for cross in found)
    found = [cross for cross in found if abs(cross[2]) == least]
    if min(cross[2] for cross in found) > 0:
        return found[-1]
    if max(cross[2] for cross in found) < 0:
        return found[0]
    return sorted(found, key=lambda cross: abs(cross[0] - previous))[0]
