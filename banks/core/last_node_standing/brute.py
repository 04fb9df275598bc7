from functools import cache


def last_node_standing(parents: list[int], values: list[int]) -> int:
    neighbours: list[set[int]] = [set() for _ in values]
    for index, parent in enumerate(parents):
        neighbours[parent].add(index + 1)
        neighbours[index + 1].add(parent)

    @cache
    def score(nodes: frozenset[int], first: bool) -> int:
        if len(nodes) == 1:
            return values[min(nodes)]
        scores = [score(nodes - {v}, not first) for v in nodes if len(neighbours[v] & nodes) == 1]
        return max(scores) if first else min(scores)

    return score(frozenset(range(len(values))), True)
