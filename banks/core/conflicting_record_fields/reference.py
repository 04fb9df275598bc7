def conflicting_record_fields(header: list[str], rows: list[list[str]]) -> dict[str, list[str]]:
    first_values: dict[tuple[str, str], str] = {}
    conflicts: dict[str, set[str]] = {}
    for row in rows:
        key = row[0]
        for name, value in zip(header, row):
            if key and value and first_values.setdefault((key, name), value) != value:
                conflicts.setdefault(key, set()).add(name)
    return {key: sorted(names) for key, names in conflicts.items()}
