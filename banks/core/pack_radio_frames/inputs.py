from random import Random

Input = tuple[list[list[int]], int]


def valid(messages: list[list[int]], size: int) -> bool:
    return (
        len(messages) <= 2000
        and sum(map(len, messages)) <= 30_000
        and all(0 <= byte <= 255 for message in messages for byte in message)
        and 3 <= size <= 64
    )


def random_message(rng: Random, length: int) -> list[int]:
    return rng.choices([0, 1, 7, 128, 253, 254, 255], k=length)


def small(rng: Random) -> Input:
    lengths = rng.choices([0, 0, 1, 1, 2, 3, 4, 8], k=rng.randint(1, 5))
    return [random_message(rng, length) for length in lengths], rng.randint(3, 9)


def large(rng: Random) -> Input:
    size = rng.choice([3, 17, 64])
    if rng.random() < 0.4:
        return [random_message(rng, 30_000)], size
    return [random_message(rng, rng.randint(0, 15)) for _ in range(2000)], size


def edge() -> list[Input]:
    return [
        ([], 64),
        ([[]], 3),
        ([[], [], [], []], 3),
        ([[], [254]], 3),
        ([[1, 2]], 3),
        ([[255, 254, 0]], 4),
        ([[5] * 63, []], 64),
    ]
