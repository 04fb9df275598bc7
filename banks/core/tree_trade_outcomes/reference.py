from collections import defaultdict

MODULUS = 1_000_000_007
COLOURS = range(3)
# At a node, each edge is an arc from the colour given to the colour received, and the arcs must
# form one trail from the node's first colour to its last. The node's orders are independent.
# A subtree's final colouring fixes the arc on the edge above it, unless that arc is a loop; then
# it leaves a set of possible colours. A kind is (given, received, 0) or (0, 0, that set).
Kind = tuple[int, int, int]
# For each set of colours, the sets that meet it, as a mask of masks.
MEETING = [sum(1 << other for other in range(8) if other & colours) for colours in range(8)]


def tree_trade_outcomes(parents: list[int], tokens: str) -> int:
    children: list[list[int]] = [[] for _ in tokens]
    for index, parent in enumerate(parents):
        children[parent].append(index + 1)

    def kinds(node: int) -> dict[Kind, int]:
        """Count the colourings of a subtree by their kind, as its parent sees it."""
        own = "abc".index(tokens[node])
        unit = [1, 256, 256**2]  # The net gain of each colour is a digit in base 256.
        # A state is (net gain, colours on proper arcs, sets of colours that serve every loop).
        states = {(unit[own], 0, 255): 1}
        for child in children[node]:
            merged: dict[tuple[int, int, int], int] = defaultdict(int)
            for (given, received, loops), count in kinds(child).items():
                gained = unit[received] - unit[given]
                ends = 0 if loops else 1 << given | 1 << received
                allowed = MEETING[loops] if loops else 255
                for (gain, touched, serving), ways in states.items():
                    merged[gain + gained, touched | ends, serving & allowed] += ways * count
            states = merged

        result: dict[Kind, int] = defaultdict(int)
        arcs = [(0, 0)] + [(x, y) for x in COLOURS for y in COLOURS if x != y]
        for (gain, touched, serving), ways in states.items():
            for sent, taken in arcs:
                if gain - unit[sent] + unit[taken] not in unit:
                    continue
                visited = touched | 1 << sent | 1 << taken if sent != taken else touched
                visited = visited or 1 << own
                if visited >> own & 1 and serving >> visited & 1:
                    result[(taken, sent, 0) if sent != taken else (0, 0, visited)] += ways
        return result

    return sum(ways for (_, _, loops), ways in kinds(0).items() if loops) % MODULUS
