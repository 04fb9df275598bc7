def parity_stripe_reads(
    disks: int, chunk: int, first: int, stride: int, width: int, count: int
) -> list[int]:
    needed = {(first + i * stride + j) // chunk for i in range(count) for j in range(width)}
    reads = [0] * disks
    for number in needed:
        row = number // (disks - 1)
        others = [disk for disk in range(disks) if disk != row % disks]
        reads[others[number % (disks - 1)]] += 1
    return reads
