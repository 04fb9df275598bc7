"""The right answer. `faultline verify` runs the tests on it."""


def ticket_price(age: int, is_member: bool) -> int:
    if age < 5:
        return 0
    return (12 if 18 <= age < 65 else 6) - 2 * is_member
