import json
import re


def nested_rhythm_onsets(pattern: str, ticks: int) -> list[int]:
    # Read the pattern as JSON, then flatten it from the left while a clock runs.
    text = re.sub(r"(?<=[x.\]])(?=[x.\[])", ",", pattern).replace("x", "1").replace(".", "0")
    pending = [(json.loads(text), ticks)]
    clock = 0
    onsets = []
    while pending:
        item, length = pending.pop(0)
        if isinstance(item, list):
            lengths = [length // len(item)] * len(item)
            lengths[-1] += length % len(item)
            pending[:0] = zip(item, lengths)
        else:
            if item and length:
                onsets.append(clock)
            clock += length
    return onsets
