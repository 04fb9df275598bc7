from bisect import bisect_left
from itertools import accumulate


def shy_lamp_sweeps(lamps: str, order: list[int], sweeps: int) -> str:
    # Give each lamp a clock that gains 2 a sweep and differs by 1 from its neighbour's, by which
    # of them is pressed first. Then the history is the same for every order. In it, each lit
    # cell has one lit successor and one lit predecessor to its right: w = 1 or 2 lamps on, and
    # 4 - w ticks away. All these hops read one cyclic word of total width n - 1.
    size = len(lamps)
    turn = [0] * size
    for index, lamp in enumerate(order):
        turn[lamp] = index
    clock = [0, *accumulate(1 if a < b else -1 for a, b in zip(turn, turn[1:]))]
    rows = [[lamp == "1" for lamp in lamps] + [False]]
    for _ in range(3):
        row = rows[-1][:]
        for lamp in order:
            row[lamp] = not (row[lamp] or row[lamp - 1] or row[lamp + 1])
        rows.append(row)

    # Cross the row inside these four sweeps. Hops forward in time read the word onwards from
    # the starting point, and hops back in time read it backwards.
    first_sweep = next(sweep for sweep in range(4) if rows[sweep][0])
    lamp, time = 0, 2 * first_sweep
    onwards: list[int] = []
    backwards: list[int] = []
    while lamp < size - 1:
        sign, word = (1, onwards) if time - clock[lamp] < 4 else (-1, backwards)
        if rows[(time + 3 * sign - clock[lamp + 1]) // 2][lamp + 1]:
            lamp, time = lamp + 1, time + 3 * sign
            word.append(3)
        else:
            lamp, time = lamp + 2, time + 2 * sign
            word += (1, 1)
    ticks = onwards + backwards[::-1]  # The ticks for each unit of width.
    is_joint, inside = [], False
    for tick in ticks:
        is_joint.append(not inside)
        inside = tick == 1 and not inside

    # Lamp i is lit at the time elapsed[p] + elapsed[p + i] if p and p + i both lie between hops.
    period = sum(ticks)
    is_joint *= 5
    elapsed = [0, *accumulate(ticks * 5)]
    base = 2 * ((sweeps - first_sweep) % period + 2 * period)
    left = bisect_left(elapsed, base // 2)
    result = []
    for lamp, offset in enumerate(clock):
        time = base + offset
        while elapsed[left] + elapsed[left + lamp] < time:
            left += 1
        while elapsed[left] + elapsed[left + lamp] > time:
            left -= 1
        hit = elapsed[left] + elapsed[left + lamp] == time
        result.append("1" if hit and is_joint[left] and is_joint[left + lamp] else "0")
    return "".join(result)
