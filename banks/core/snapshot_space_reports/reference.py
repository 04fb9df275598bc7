from heapq import heappop, heappush


def snapshot_space_reports(commands: list[str]) -> list[int]:
    """File each blob that has left the table under the newest snapshot that holds it.

    It is that snapshot's alone once the snapshot before it is older than the blob.
    """
    table: dict[int, tuple[int, int]] = {}  # key -> (first snapshot that can hold it, size)
    shared: list[list[tuple[int, int]]] = []  # heaps, youngest blob first
    alone: list[int] = []
    before: dict[int, int] = {}
    after: dict[int, int] = {}
    newest = -1

    def settle(snapshot: int) -> None:
        heap = shared[snapshot]
        while heap and -heap[0][0] > before[snapshot]:
            alone[snapshot] += heappop(heap)[1]

    reports = []
    for command in commands:
        verb, *words = command.split()
        freed = 0
        if verb == "snap":
            before[len(alone)] = newest
            after[newest] = len(alone)
            newest = len(alone)
            shared.append([])
            alone.append(0)
        elif verb == "ask":
            freed = alone[int(words[0])]
        elif verb == "drop":
            snapshot = int(words[0])
            freed = alone[snapshot]
            older = before[snapshot]
            if older >= 0:
                fewer, more = sorted((shared[snapshot], shared[older]), key=len)
                for blob in fewer:
                    heappush(more, blob)
                shared[older], shared[snapshot] = more, []
                settle(older)
            if snapshot == newest:
                newest = older
            else:
                newer = after[snapshot]
                before[newer], after[older] = older, newer
                settle(newer)
        else:
            key = int(words[0])
            if key in table:
                born, size = table.pop(key)
                if born > newest:
                    freed = size
                else:
                    heappush(shared[newest], (-born, size))
                    settle(newest)
            if verb == "write":
                table[key] = (len(alone), int(words[1]))
        reports.append(freed)
    return reports
