from random import Random

Input = tuple[list[list[int]], list[list[int]]]


def valid(blocks: list[list[int]], references: list[list[int]]) -> bool:
    ordered = sorted(blocks)
    return (
        len(blocks) <= 25_000
        and all(len(row) == 2 and 0 <= row[0] <= 10**9 and 1 <= row[1] <= 10**9 for row in blocks)
        and all(a[0] + a[1] <= b[0] for a, b in zip(ordered, ordered[1:]))
        and len(references) <= 40_000
        and all(
            len(row) == 5
            and -1 <= row[0] < len(blocks)
            and -1 <= row[1] < len(blocks)
            and 0 <= row[2] <= row[3] <= 2 * 10**9
            and 0 <= row[4] <= 10**9
            for row in references
        )
    )


def small(rng: Random) -> Input:
    blocks = []
    end = 0
    for _ in range(rng.randint(1, 7)):
        blocks.append([end + rng.choice([0, 0, 1, 2]), rng.randint(1, 3)])
        end = sum(blocks[-1])
    rng.shuffle(blocks)
    references = []
    for _ in range(rng.randint(1, 14)):
        holder, guard = (rng.choice([-1, rng.randrange(len(blocks))]) for _ in range(2))
        low = rng.randint(0, end)
        references.append(
            [holder, guard, low, low + rng.choice([0, 0, 1, 2, 7]), rng.randint(0, 9)]
        )
    return blocks, references


def large(rng: Random) -> Input:
    # A long chain, in which each reference also spans thousands of blocks that are already live.
    count = 25_000
    slots = rng.sample(range(count), count)
    blocks = [[slot * 40_000, rng.randint(1, 40_000)] for slot in slots]
    chain = sorted(range(count), key=lambda block: slots[block], reverse=rng.random() < 0.5)
    references = [[-1, -1, blocks[chain[0]][0], blocks[chain[0]][0], 10**9]]
    for step in [*range(1, count), *rng.sample(range(1, count), 15_000)]:
        back = rng.randint(0, step // 8)
        low, high = sorted([blocks[chain[back]][0], blocks[chain[step]][0]])
        ends = [chain[step - 1], rng.choice([-1, chain[rng.randrange(step)]])]
        rng.shuffle(ends)
        references.append([*ends, low, high, 10**9 - step * 30_000 - rng.randint(0, 10**5)])
    rng.shuffle(references)
    return blocks, references


def edge() -> list[Input]:
    return [
        ([], []),
        ([], [[-1, -1, 0, 5, 3]]),
        ([[0, 1]], []),
        ([[0, 1]], [[0, 0, 0, 0, 4], [-1, -1, 0, 0, 0]]),
        ([[10**9, 10**9]], [[-1, -1, 2 * 10**9 - 1, 2 * 10**9, 10**9]]),
        ([[0, 1], [5, 1]], [[-1, -1, 0, 4, 5], [0, 0, 5, 5, 9]]),
    ]
