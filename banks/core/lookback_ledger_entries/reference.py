"""Both look-backs land near n / 2, a bounded distance apart. So a finite machine that reads the
ledger's differences writes those same differences, about twice as fast. A chain of k machines
turns one difference into about 2^k, and few states of a chain ever occur, so they are cached."""

from functools import cache

MEMORY = 4  # A look-back beyond this would raise IndexError. None does up to day 10^11.
SEED = 40

# Having read up to day m, and about to write day n: n - m - 2 e(m), the last entries read
# less e(m), and the last six entries written less 2 e(m).
Machine = tuple[int, tuple[int, ...], tuple[int, ...]]


def lookback_ledger_entries(days: list[int]) -> list[int]:
    entries = [0, 1, 1, 1, 1, 1, 1]
    while True:
        n = len(entries)
        first, second = n - entries[n - 3], n - 3 - entries[n - 6]
        if max(first, second) > SEED:
            break
        entries.append(entries[first] + entries[second])
    base = entries[SEED]
    machines: list[Machine] = [
        (
            n - SEED - 2 * base,
            tuple(entry - base for entry in entries[SEED + 1 - MEMORY : SEED + 1]),
            tuple(entry - 2 * base for entry in entries[-6:]),
        )
    ]
    numbers = {machines[0]: 0}

    @cache
    def feed(machine: int, step: int) -> tuple[int, list[int]]:
        lag, old_read, old_written = machines[machine]
        lag -= 1 + 2 * step
        read = (*(entry - step for entry in old_read[1:]), 0)
        written = [entry - 2 * step for entry in old_written]
        steps = []
        while lag <= min(written[-3], written[-6] + 3):
            written.append(read[lag - written[-3] - 1] + read[lag - written[-6] - 4])
            steps.append(written[-1] - written[-2])
            lag += 1
        after = (lag, read, tuple(written[-6:]))
        if after not in numbers:
            numbers[after] = len(machines)
            machines.append(after)
        return numbers[after], steps

    chains = [(0, 0)]  # The first machine and the rest of the chain. Chain 0 is empty.

    @cache
    def link(machine: int, rest: int) -> int:
        chains.append((machine, rest))
        return len(chains) - 1

    @cache
    def advance(chain: int, step: int) -> tuple[int, int, int]:
        """The chain after it reads step, and the number and the sum of the steps it writes."""
        if not chain:
            return 0, 1, step
        machine, rest = chains[chain]
        machine, steps = feed(machine, step)
        count = rise = 0
        for inner in steps:
            rest, more, higher = advance(rest, inner)
            count += more
            rise += higher
        return link(machine, rest), count, rise

    opening = [entries[day] - entries[day - 1] for day in range(SEED + 1, n)]

    def entry_of(day: int) -> int:
        if day <= SEED:
            return entries[day]
        left, total, chain, steps = day - SEED, base, 0, opening
        while left:
            for step in steps:
                after, count, rise = advance(chain, step)
                if count > left:
                    if not left:
                        return total
                    machine, chain = chains[chain]
                    steps = feed(machine, step)[1]
                    break
                chain, left, total = after, left - count, total + rise
            else:
                chain = link(0, chain)
        return total

    return [entry_of(day) for day in days]
