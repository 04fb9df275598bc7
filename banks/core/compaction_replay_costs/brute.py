def compaction_replay_costs(sizes: list[int], queries: list[list[int]]) -> list[int]:
    totals = []
    for first, last in queries:
        stack: list[int] = []
        cost = 0
        for size in sizes[first : last + 1]:
            stack.append(size)
            while len(stack) >= 2 and stack[-1] >= stack[-2]:
                stack.append(stack.pop() + stack.pop())
                cost += stack[-1]
        totals.append(cost)
    return totals
