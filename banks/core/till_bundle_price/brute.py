def till_bundle_price(prices: dict[str, int], bundles: dict[str, list[str]], name: str) -> int:
    # Price every bundle whose parts are all priced, in as many rounds as can be needed.
    known = dict(prices)
    for _ in bundles:
        for bundle, parts in bundles.items():
            if all(part in known for part in parts):
                costs = sorted(known[part] for part in parts)
                known[bundle] = sum(costs[1:] if len(costs) > 2 else costs)
    return known[name]
