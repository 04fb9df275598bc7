"""Plain tests, which a challenge may have in place of brute.py and inputs.py."""

from solution import ticket_price  # type: ignore[import-not-found]

assert ticket_price(4, True) == 0
assert ticket_price(5, False) == 6
assert ticket_price(17, True) == 4
assert ticket_price(18, False) == 12
assert ticket_price(64, True) == 10
assert ticket_price(65, False) == 6
