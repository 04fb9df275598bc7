def till_bundle_price(prices: dict[str, int], bundles: dict[str, list[str]], name: str) -> int:
    if name in prices:
        return prices[name]
    if name not in bundles:
        raise KeyError(name)
    parts = [till_bundle_price(prices, bundles, part) for part in bundles[name]]
    return sum(parts) - (min(parts) if len(parts) >= 3 else 0)
