"""A bicycle workshop: nested assemblies, stock that changes, and suppliers who may refuse."""

from __future__ import annotations

_ASSEMBLIES = {
    "tourer": {"frame": 1, "wheel": 2, "drive": 1, "rack": 2, "bolt": 6},
    "trailer": {"tube": 5, "wheel": 2, "rack": 1, "bolt": 10},
    "frame": {"tube": 8, "bearing": 2, "bolt": 4},
    "wheel": {"rim": 1, "spoke": 32, "hub": 1},
    "hub": {"bearing": 2, "axle": 1},
    "drive": {"chain": 1, "cog": 7, "bearing": 2, "bolt": 5},
    "rack": {"tube": 3, "bolt": 4},
}
_STOCK = {
    "attic": {"spoke": 410, "rim": 9, "bolt": 137, "cog": 22, "bearing": 14},
    "cellar": {"tube": 96, "bearing": 47, "axle": 11, "chain": 6, "bolt": 58},
    "shed": {"spoke": 263, "tube": 31, "rim": 8, "axle": 7, "cog": 39, "bolt": 76},
}
# For each part: the size of a pack, and its price in cents.
_OFFERS = {
    "Ashby": {"spoke": (100, 2150), "rim": (2, 5300), "bolt": (50, 640), "tube": (10, 7900)},
    "Birk": {"spoke": (36, 830), "bearing": (8, 2480), "axle": (1, 710), "cog": (10, 4150)},
    "Corvo": {"rim": (1, 2790), "bearing": (20, 5600), "chain": (3, 4350), "tube": (4, 3320)},
    "Dunn": {"bolt": (12, 170), "axle": (5, 3150), "chain": (1, 1590), "cog": (4, 1740)},
}


def components(item: str) -> dict[str, int]:
    """Returns what one assembly is directly made of, or {} for a basic part.

    A component may itself be an assembly. Example: {"pedal": 2, "crank": 1}
    """
    if item not in _ASSEMBLIES and not any(item in held for held in _STOCK.values()):
        raise LookupError(f"unknown item {item!r}; names are singular and in lower case")
    return _ASSEMBLIES.get(item, {})


def list_stores() -> list[str]:
    """Lists the stores in which basic parts are kept. Assemblies are never in stock."""
    return list(_STOCK)


def stock(store: str, part: str) -> int:
    """Returns how many of a part a store holds now."""
    if store not in _STOCK:
        raise LookupError(f"unknown store {store!r}")
    return _STOCK[store].get(part, 0)


def build(item: str) -> bool:
    """Builds one assembly from basic parts, which it removes from the stores.

    Returns False, and removes nothing, if the stores together hold too few.
    """
    needed = _basic_parts(item)
    if any(sum(stock(store, part) for store in _STOCK) < n for part, n in needed.items()):
        return False
    for part, left in needed.items():
        for store, held in _STOCK.items():
            taken = min(left, stock(store, part))
            held[part] = stock(store, part) - taken
            left -= taken
    return True


def list_suppliers() -> list[str]:
    """Lists the suppliers' names."""
    return list(_OFFERS)


def quote(supplier: str, part: str) -> dict[str, int]:
    """Returns a supplier's offer. Only whole packs are sold.

    Raises LookupError if the supplier does not sell the part. Example: {"pack": 6, "cents": 450}
    """
    if part not in _OFFERS.get(supplier, {}):
        raise LookupError(f"{supplier} does not sell {part!r}")
    return dict(zip(("pack", "cents"), _OFFERS[supplier][part]))


def _basic_parts(item: str) -> dict[str, int]:
    parts: dict[str, int] = {}
    for component, count in components(item).items():
        for part, each in _basic_parts(component).items():
            parts[part] = parts.get(part, 0) + count * each
    return parts or {item: 1}
