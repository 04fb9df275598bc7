def upgrade_sparse_records(
    steps: list[str], versions: list[int], records: list[dict[str, int]]
) -> list[dict[str, int]]:
    upgraded = []
    for version, original in zip(versions, records):
        record = dict(original)
        for step in steps[version:]:
            words = step.split()
            verb, x, y = words[0], words[1], words[-1]
            if verb == "swap":
                record = {{x: y, y: x}.get(field, field): value for field, value in record.items()}
            elif verb == "default":
                record.setdefault(x, int(y))
            elif x not in record:
                continue
            elif verb == "copy":
                record[y] = record[x]
            elif verb == "move":
                record[y] = record.pop(x)
            elif verb == "fill":
                record.setdefault(y, record[x])
            elif verb == "add":
                record[x] += int(y)
            elif verb == "cap":
                record[x] = min(record[x], int(y))
            else:
                del record[x]
        upgraded.append(record)
    return upgraded
