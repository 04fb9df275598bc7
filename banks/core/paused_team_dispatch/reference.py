from collections import defaultdict
from heapq import heappop, heappush


def paused_team_dispatch(commands: list[str]) -> list[int]:
    # The shared heap holds the best job of every active team, besides stale entries.
    queues: dict[str, list[tuple[int, int]]] = defaultdict(list)
    offers: list[tuple[int, int]] = []
    owners: list[str] = []
    gone: set[int] = set()
    paused: set[str] = set()

    def offer(team: str) -> None:
        queue = queues[team]
        while queue and queue[0][1] in gone:
            heappop(queue)
        if queue and team not in paused:
            heappush(offers, queue[0])

    def take() -> int:
        while offers:
            _, job = heappop(offers)
            if job not in gone and owners[job] not in paused:
                gone.add(job)
                offer(owners[job])
                return job
        return -1

    taken = []
    for command in commands:
        verb, *words = command.split()
        if verb == "take":
            taken.append(take())
        elif verb == "add":
            heappush(queues[words[0]], (-int(words[1]), len(owners)))
            owners.append(words[0])
            offer(words[0])
        elif verb == "cancel":
            number = int(words[0])
            if number >= len(owners):
                raise IndexError("no such job")
            gone.add(number)
            offer(owners[number])
        elif (verb == "pause") == (words[0] in paused):
            raise ValueError(f"cannot {verb} this team")
        else:
            paused ^= {words[0]}
            offer(words[0])
    return taken
