from bisect import insort

ABSENT = 1 << 60


class Shelf:
    """The jobs of one width in queue order, with a tree of the least queued duration."""

    def __init__(self, ranks: list[int]) -> None:
        self.ranks = ranks
        self.slot = {rank: slot for slot, rank in enumerate(ranks)}
        self.base = 1 << len(ranks).bit_length()
        self.least = [ABSENT] * (2 * self.base)

    def put(self, rank: int, duration: int) -> None:
        least = self.least
        node = self.base + self.slot[rank]
        while node and least[node] != duration:
            least[node] = duration
            if least[node ^ 1] < duration:
                duration = least[node ^ 1]
            node >>= 1

    def first_within(self, bound: int) -> int:
        least, base = self.least, self.base
        if least[1] > bound:
            return ABSENT
        node = 1
        while node < base:
            node *= 2
            if least[node] > bound:
                node += 1
        return self.ranks[node - base]


def backfill_start_times(cores: int, jobs: list[list[int]]) -> list[int]:
    order = sorted(range(len(jobs)), key=lambda index: jobs[index][0])
    queue = [jobs[index] for index in order]
    shelves = [
        Shelf([rank for rank, job in enumerate(queue) if job[1] == width])
        for width in range(cores + 1)
    ]
    starts = [-1] * len(jobs)
    running: list[tuple[int, int]] = []
    free = cores
    now = head = arrived = 0

    def launch(rank: int) -> None:
        nonlocal free
        _, width, duration = queue[rank]
        starts[order[rank]] = now
        free -= width
        insort(running, (now + duration, width))
        shelves[width].put(rank, ABSENT)

    while head < len(queue):
        now = queue[arrived][0] if arrived < len(queue) else ABSENT
        if running:
            now = min(now, running[0][0])
        while running and running[0][0] == now:
            free += running.pop(0)[1]
        while arrived < len(queue) and queue[arrived][0] == now:
            shelves[queue[arrived][1]].put(arrived, queue[arrived][2])
            arrived += 1
        while head < arrived:
            if starts[order[head]] < 0:
                if queue[head][1] > free:
                    break
                launch(head)
            head += 1
        if head == arrived:
            continue
        # Only the cores that are spare at the promised time may be occupied beyond it.
        promised, spare = now, free - queue[head][1]
        for end, width in running:
            if spare >= 0 and end > promised:
                break
            promised, spare = end, spare + width
        while free:
            rank = min(
                shelves[width].first_within(ABSENT - 1 if width <= spare else promised - now)
                for width in range(1, free + 1)
            )
            if rank == ABSENT:
                break
            launch(rank)
            if now + queue[rank][2] > promised:
                spare -= queue[rank][1]
    return starts
