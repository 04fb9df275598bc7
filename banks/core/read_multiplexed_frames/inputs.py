from random import Random

Input = tuple[list[int], int]


def valid(stream: list[int], limit: int) -> bool:
    return (
        len(stream) <= 50_000 and all(0 <= byte <= 255 for byte in stream) and 0 <= limit <= 50_000
    )


def frame(kind: int, channel: int, payload: list[int]) -> list[int]:
    body = [kind * 16 + channel, *[255] * (len(payload) // 255), len(payload) % 255, *payload]
    return [*body, sum(body) % 256]


def traffic(rng: Random, count: int, lengths: list[int]) -> tuple[list[list[int]], int]:
    """Frames without faults, and the least limit that lets them through."""
    frames: list[list[int]] = []
    held: dict[int, int] = {}
    peak = 0
    while len(frames) < count or held:
        channel = rng.choice([0, 1, 15] if len(frames) < count else list(held))
        kind = rng.choice([1, 2, 2, 2, 3] if channel in held else [0, 0, 0, 0, 3])
        payload = rng.choices([0, 1, 32, 200, 255], k=rng.choice(lengths))
        frames.append(frame(kind, channel, payload))
        held[channel] = held.get(channel, 0) + len(payload)
        if kind != 3:
            peak = max(peak, sum(held.values()))
        if kind >= 2:
            del held[channel]
    return frames, peak


def small(rng: Random) -> Input:
    frames, limit = traffic(rng, rng.randint(1, 5), [0, 1, 2, 3])
    for _ in range(rng.choice([0, 0, 0, 1, 1, 2, 3])):
        at = rng.randrange(len(frames))
        fault = rng.randrange(7)
        if fault == 0:
            frames[at][-1] ^= 1
        elif fault == 1:
            frames.insert(at, frame(rng.choice([4, 15]), 0, []))
        elif fault == 2:
            frames[-1] = frames[-1][: rng.randint(1, 3)]
        elif fault in (3, 4):
            frames.insert(at, frame(rng.randint(0, 2), rng.choice([0, 1]), [7] * rng.randint(0, 4)))
        else:
            limit = max(0, limit - 1)
    return [byte for item in frames for byte in item], limit


def large(rng: Random) -> Input:
    if rng.random() < 0.5:
        frames, limit = traffic(rng, 70, [0, 254, 255, 256, 510, 600])
    else:
        frames, limit = traffic(rng, 8000, [0, 1, 2, 3])
    return [byte for item in frames for byte in item], limit


def edge() -> list[Input]:
    return [
        ([], 0),
        ([64], 0),
        ([16], 0),
        ([0, 255], 0),
        ([16, 0, 17], 0),
        ([16, 1, 1, 18], 0),
        ([0, 0, 0], 0),
        ([16, 0, 16, 64], 0),
        ([0, 2, 1, 1], 0),
        (frame(0, 2, [1] * 255) + frame(2, 2, []), 255),
    ]
