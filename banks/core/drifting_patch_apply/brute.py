def drifting_patch_apply(lines: list[str], patch: list[str]) -> list[str]:
    heads = [index for index, line in enumerate(patch) if line[:1] not in ("=", "-", "+")]
    if patch and 0 not in heads:
        raise ValueError
    hunks: list[tuple[int, int, list[str]]] = []
    for head, after in zip(heads, [*heads[1:], len(patch)]):
        sign, *numbers = patch[head].split(" ")
        if sign != "@" or len(numbers) != 3 or any(len(n) > 6 or not n.isdigit() for n in numbers):
            raise ValueError
        start, old, new = map(int, numbers)
        body = patch[head + 1 : after]
        if (
            all(line[0] == "=" for line in body)
            or old != sum(line[0] in "=-" for line in body)
            or new != sum(line[0] in "=+" for line in body)
            or (hunks and start < hunks[-1][0] + hunks[-1][1])
        ):
            raise ValueError
        hunks.append((start, old, body))

    placed: list[tuple[int, int, list[str]]] = []
    drift = 0
    for start, old, body in hunks:
        allowed = range(placed[-1][0] + placed[-1][1] if placed else 0, len(lines) - old + 1)
        if not allowed:
            raise IndexError
        marks = "".join(line[0] for line in body)
        options = [
            (fuzz, abs(position - start - drift), position)
            for fuzz in range(3)
            for position in allowed
            if all(
                body[i][1:] == lines[position + offset]
                or (i < fuzz and set(marks[: i + 1]) == {"="})
                or (i >= len(body) - fuzz and set(marks[i:]) == {"="})
                for offset, i in enumerate(i for i, mark in enumerate(marks) if mark != "+")
            )
        ]
        if not options:
            raise KeyError
        options.sort()
        if len(options) > 1 and options[0][:2] == options[1][:2]:
            raise RuntimeError
        placed.append((options[0][2], old, body))
        drift = options[0][2] - start

    result = list(lines)
    for position, _, body in reversed(placed):
        for line in body:
            if line[0] == "-":
                del result[position]
                continue
            if line[0] == "+":
                result.insert(position, line[1:])
            position += 1
    return result
