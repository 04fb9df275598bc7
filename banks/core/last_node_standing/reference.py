def last_node_standing(parents: list[int], values: list[int]) -> int:
    # Fix a threshold. The player who does not move last needs the final edge to have two nodes
    # on its own side of it. It can force that exactly when the centroid is such a node, and the
    # branches that start with such a node hold at least n // 2 nodes together.
    count = len(values)
    sizes = [1] * count
    for node in range(count - 1, 0, -1):
        sizes[parents[node - 1]] += sizes[node]
    centroid = max(node for node in range(count) if 2 * sizes[node] > count)
    branches = [
        (values[node], sizes[node]) for node in range(1, count) if parents[node - 1] == centroid
    ]
    if centroid:
        branches.append((values[parents[centroid - 1]], count - sizes[centroid]))

    low_moves_last = count % 2 == 1
    missing = count // 2
    for value, size in sorted(branches, reverse=low_moves_last):
        missing -= size
        if missing <= 0:
            return min(value, values[centroid]) if low_moves_last else max(value, values[centroid])
    return values[centroid]
