from math import comb, gcd


def probe_overlap_seconds(probes: list[list[int]], horizon: int) -> list[int]:
    # The seconds shared by a subset of probes form one progression, or there are none.
    subsets = [(0, 0, 1)]  # Number of probes, first shared second, step.
    for first, period in probes:
        for size, start, step in list(subsets):
            if start < first:
                start += (first - start + step - 1) // step * step
            for second in range(start, start + period * step, step):
                if (second - first) % period == 0:
                    subsets.append((size + 1, second, step * period // gcd(step, period)))
                    break
    counts = [0] * (len(probes) + 1)
    for size, start, step in subsets:
        if start < horizon:
            shared = (horizon - 1 - start) // step + 1
            for exactly in range(size + 1):
                sign = -1 if (size - exactly) % 2 else 1
                counts[exactly] += sign * comb(size, exactly) * shared
    return counts
