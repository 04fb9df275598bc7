from math import gcd

Vector = tuple[int, int, int]


def is_mixed(left: Vector, right: Vector) -> bool:
    return left[0] * right[0] < 0 or left[1] * right[1] < 0


def three_weight_totals(masses: list[int], stock: list[int]) -> int:
    # Selections with one total differ by exchanges, which form a plane lattice. Count each total
    # at the selection where no exchange from a fixed half of that plane is possible. By convexity,
    # the possible primitive exchanges span a connected part of the Farey triangulation, so
    # vertices - edges + triangles is 1 if there is any and 0 if not. Each term counts a box.
    def selections(*exchanges: Vector) -> int:
        """The number of selections at which each of the exchanges is possible."""
        total = 1
        for owned, changes in zip(stock, zip((0, 0, 0), *exchanges)):
            room = owned + 1 - max(changes) + min(changes)
            if room <= 0:
                return 0
            total *= room
        return total

    def between(left: Vector, right: Vector, corner: Vector) -> int:
        """What the exchanges strictly between two Farey neighbours add to the sum.

        `corner` is `right`, or its opposite if that is the one in the chosen half of the plane.
        """
        # Where no sign differs, a sum is possible only if both parts are, and the terms cancel.
        total = 0
        while is_mixed(left, right):
            middle = (left[0] + right[0], left[1] + right[1], left[2] + right[2])
            total += selections(middle) - selections(left, middle)
            total += selections(left, middle, corner) - selections(middle, corner)
            # Recurse on one half and loop on the other, so that long runs use no stack.
            if sum(map(abs, left)) > sum(map(abs, right)):
                total += between(left, middle, middle)
                left = middle
            else:
                total += between(middle, right, corner)
                right = corner = middle
        return total

    a, b, c = masses
    common = gcd(a, b)
    third = common // gcd(common, c)
    a, b, c = a // common, b // common, c * third // common
    first = -c * pow(a, -1, b) % b
    flat, rising = (b, -a, 0), (first, (-c - a * first) // b, third)
    repeated = selections(flat) + selections(rising) - selections(flat, rising)
    repeated += between(flat, rising, rising) + between(rising, (-b, a, 0), flat)
    return (stock[0] + 1) * (stock[1] + 1) * (stock[2] + 1) - repeated
