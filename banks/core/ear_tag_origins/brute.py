def ear_tag_origins(herd: list[int], changes: list[list[int]]) -> list[list[int]]:
    tags = list(herd)
    for old, new in changes:
        if old in tags:
            tags = [new if tag == old else old if tag == new != 0 else tag for tag in tags]
    return [
        [tag, herd[tags.index(tag)]]
        for tag in sorted(tags)
        if tag != 0 and herd[tags.index(tag)] != tag
    ]
