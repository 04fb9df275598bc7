def floor_sum(count: int, slope: int, offset: int, divisor: int) -> int:
    """The sum of (slope * i + offset) // divisor for i in range(count), by Euclid's method."""
    total = 0
    while count:
        total += slope // divisor * (count * (count - 1) // 2) + offset // divisor * count
        slope, offset = slope % divisor, offset % divisor
        count, offset = divmod(slope * count + offset, divisor)
        slope, divisor = divisor, slope
    return total


def parity_stripe_reads(
    disks: int, chunk: int, first: int, stride: int, width: int, count: int
) -> list[int]:
    # Either the gaps are too short to skip a chunk, or no two ranges share a chunk.
    if count and stride - width < chunk:
        width, count = (count - 1) * stride + width, 1
    period = disks * (disks - 1)
    reads = [0] * disks
    for residue in range(period):
        row, slot = divmod(residue, disks - 1)
        offset = first - residue * chunk
        through_last = floor_sum(count, stride, offset + width - 1, period * chunk)
        before_first = floor_sum(count, stride, offset - chunk, period * chunk)
        reads[slot + (slot >= row)] += through_last - before_first
    return reads
