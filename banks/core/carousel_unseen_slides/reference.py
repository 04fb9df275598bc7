from math import gcd


def carousel_unseen_slides(count: int, start: int, jump: int) -> list[int]:
    # The screen reaches exactly the slides a multiple of the gcd away from the first.
    spacing = gcd(count, jump)
    return [slide for slide in range(1, count + 1) if (slide - start) % spacing]
