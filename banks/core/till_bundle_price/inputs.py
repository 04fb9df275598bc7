import re
from random import Random

Input = tuple[dict[str, int], dict[str, list[str]], str]


def valid(prices: dict[str, int], bundles: dict[str, list[str]], name: str) -> bool:
    listed = [part for parts in bundles.values() for part in parts]
    owner = {part: bundle for bundle, parts in bundles.items() for part in parts if part in bundles}
    ancestors = set(bundles)
    for _ in bundles:
        ancestors = {owner[bundle] for bundle in ancestors if bundle in owner}
    return (
        len(prices) <= 100
        and len(bundles) <= 100
        and not prices.keys() & bundles.keys()
        and all(re.fullmatch(r"[a-z]{1,10}", word) for word in [name, *prices, *bundles, *listed])
        and all(0 <= price <= 1000 for price in prices.values())
        and all(len(parts) <= 10 and listed.count(bundle) <= 1 for bundle, parts in bundles.items())
        and not ancestors  # Only a cycle has ancestors this far up.
    )


def random_bundles(
    rng: Random, names: list[str], products: list[str], most: int
) -> dict[str, list[str]]:
    bundles = {
        name: rng.choices(products, k=rng.randint(0, most))
        for name in rng.sample(names, len(names))
    }
    for i in range(1, len(names)):
        parts = bundles[rng.choice(names[max(0, i - 2) : i])]
        parts.insert(rng.randint(0, len(parts)), names[i])
    return bundles


def small(rng: Random) -> Input:
    products = ["tea", "jam", "cup"]
    names = ["box", "bag", "kit", "set"][: rng.randint(1, 4)]
    prices = {product: rng.randint(0, 6) for product in products if rng.random() < 0.75}
    return (
        prices,
        random_bundles(rng, names, products, 3),
        rng.choice(["box"] * 4 + names + ["tea"]),
    )


def large(rng: Random) -> Input:
    codes = [first + second for first in "abcdefghij" for second in "klmnopqrst"]
    prices = {"p" + code: rng.randint(0, 1000) for code in codes}
    return prices, random_bundles(rng, codes, list(prices), 8), codes[0]


def edge() -> list[Input]:
    return [
        ({}, {}, "a"),
        ({"a": 0}, {}, "a"),
        ({"a": 2}, {"b": ["a"] * 3}, "b"),
        ({"a": 2}, {"b": ["a", "c", "a"], "c": []}, "b"),
        ({}, {"a": ["b"], "b": ["c"]}, "a"),
    ]
