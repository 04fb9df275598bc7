MODULUS = 1_000_000_007


def violin_bowing_count(lengths: list[int], accents: list[bool], bow: int) -> int:
    # ways[i][d] counts the bowings of the first i notes whose next stroke is down (0) or up (1).
    ways = [[1, 0]]
    for end in range(1, len(lengths) + 1):
        down = up = beats = 0
        for start in reversed(range(end)):
            beats += lengths[start]
            if beats > bow:
                break
            up += ways[start][0]
            if accents[start]:
                break
            down += ways[start][1]
        ways.append([down % MODULUS, up % MODULUS])
    return sum(ways[-1]) % MODULUS
