MODULUS = 1_000_000_007
PREY = {"R": "S", "S": "P", "P": "R"}

# Players between two survivors of different signs can always be removed. Between two survivors
# of one sign, or between a survivor and an end of the line, they can unless they include that
# sign's predator and not its prey. So for one sign, cut the line into sections at its prey and
# each section into clusters at its predator: a run of survivors uses one cluster per section.


def longest_final_runs(line: str, sign: str) -> tuple[list[int], int]:
    """The longest run of `sign` that can end the result after each position, or be all of it."""
    longest = [0] * len(line)
    later = best = cluster = 0
    in_last_section, at_end = True, True
    for position in reversed(range(len(line))):
        longest[position] = later + best
        if line[position] == sign:
            if at_end or not in_last_section:
                cluster += 1
                best = max(best, cluster)
        elif line[position] == PREY[sign]:
            later, best, cluster, in_last_section = later + best, 0, 0, False
        else:
            cluster, at_end = 0, False
    return longest, later + cluster


def duel_line_outcomes(line: str) -> int:
    # Match each run of a result so that it ends as early as it can, and count by that end.
    final_runs = {sign: longest_final_runs(line, sign) for sign in PREY}
    total = sum(whole for _, whole in final_runs.values())
    ended_by_others = dict.fromkeys(PREY, 0)
    rank = dict.fromkeys(PREY, 0)
    # For each rank in a cluster, the results that an earlier cluster of the section has served.
    served: dict[str, dict[int, int]] = {sign: {} for sign in PREY}
    seen: set[str] = set()
    for position, sign in enumerate(line):
        rank[sign] += 1
        ways = ended_by_others[sign] - served[sign].get(rank[sign], 0)
        seen.add(sign)
        if rank[sign] not in served[sign] and (PREY[sign] in seen or len(seen) == 1):
            ways += 1  # The run is the first of the result.
        served[sign][rank[sign]] = ended_by_others[sign]
        for other in PREY:
            if other != sign:
                rank[other] = 0
                ended_by_others[other] = (ended_by_others[other] + ways) % MODULUS
                total += ways * final_runs[other][0][position]
                if PREY[other] == sign:
                    served[other] = {}
    return total % MODULUS
