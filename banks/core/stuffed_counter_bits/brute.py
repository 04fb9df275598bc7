def stuffed_counter_bits(width: int, first: int, last: int, run: int) -> int:
    extra = ones = 0
    for number in range(first, last + 1):
        for bit in format(number, f"0{width}b"):
            ones = ones + 1 if bit == "1" else 0
            if ones == run:
                extra += 1
                ones = 0
    return extra
