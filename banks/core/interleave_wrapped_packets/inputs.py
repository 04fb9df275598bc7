from random import Random

Input = tuple[list[list[int]], int]


def valid(packets: list[list[int]], modulus: int) -> bool:
    return (
        len(packets) <= 60_000
        and 1 <= modulus <= 10**9
        and all(
            len(packet) == 3
            and 0 <= packet[0] <= 999
            and 0 <= packet[1] < modulus
            and packet[2] in (0, 1)
            for packet in packets
        )
    )


def random_packets(rng: Random, count: int, channels: list[int], modulus: int) -> Input:
    packets = [
        [rng.choice(channels), rng.randrange(modulus), rng.getrandbits(1)] for _ in range(count)
    ]
    return packets, modulus


def small(rng: Random) -> Input:
    channels = rng.sample([0, 2, 10, 999], rng.randint(1, 3))
    return random_packets(rng, rng.randint(1, 14), channels, rng.choice([2, 3, 4, 6, 8, 12, 10**9]))


def large(rng: Random) -> Input:
    if rng.random() < 0.3:
        return random_packets(rng, 60_000, list(range(1000)), 64)
    return random_packets(rng, 60_000, [7], rng.choice([200_000, 10**9]))


def edge() -> list[Input]:
    return [
        ([], 1),
        ([[0, 0, 1], [0, 0, 1], [1, 0, 0]], 1),
        ([[0, 0, 0], [0, 10**9 - 1, 0]], 10**9),
        ([[0, 2, 1], [0, 0, 0], [0, 1, 0], [0, 2, 0]], 3),
    ]
