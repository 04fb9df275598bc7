def conflicting_record_fields(header: list[str], rows: list[list[str]]) -> dict[str, list[str]]:
    result: dict[str, list[str]] = {}
    for key in sorted({row[0] for row in rows} - {""}):
        for name in sorted(header):
            values = [row[header.index(name)] for row in rows if row[0] == key]
            if any(a != b and "" not in (a, b) for a in values for b in values):
                result[key] = [*result.get(key, []), name]
    return result
