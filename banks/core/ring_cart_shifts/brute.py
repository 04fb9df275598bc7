def lap(track: list[bool], capacity: int, load: int) -> tuple[list[bool], int]:
    after = []
    for full in track:
        if full and load < capacity:
            load += 1
            after.append(False)
        elif not full and load > 0:
            load -= 1
            after.append(True)
        else:
            after.append(full)
    return after, load


def ring_cart_shifts(cells: int, crates: list[int], shifts: list[list[int]]) -> list[int]:
    track = [cell in crates for cell in range(cells)]
    for capacity, rounds in shifts:
        for _ in range(rounds):
            for load in range(capacity + 1):
                after, left = lap(track, capacity, load)
                if left == load:
                    track = after
                    break
    return [cell for cell in range(cells) if track[cell]]
